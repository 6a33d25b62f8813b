namespace Cones.Proofs.Tests.Reference;

internal static class Cancellations
{
    /// <summary>
    /// A token that a thread of its own cancels. A timer would wait for the pool, which the other tests keep busy.
    /// </summary>
    public static CancellationToken Soon()
    {
        var source = new CancellationTokenSource();
        new Thread(() =>
        {
            Thread.Sleep(10);
            source.Cancel();
        }).Start();
        return source.Token;
    }
}
