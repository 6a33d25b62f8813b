namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>Checks a proof on its first call, and on through the time in which the JIT replaces its code.</summary>
internal static class Warmth
{
    /// <summary>The JIT waits for 100 ms of quiet, counts 30 calls, profiles 30 more, and compiles in the background.</summary>
    private const int Rounds = 8, CallsPerRound = 40, PauseInMilliseconds = 60;

    public static async Task AssertProvenAsync(params (double Exact, Func<IntegralResult> Prove)[] cases)
    {
        for (int round = 0; round < Rounds; round++)
        {
            Assert.All(cases, one =>
            {
                for (int call = 0; call < CallsPerRound; call++)
                    AssertProven(one.Exact, one.Prove());
            });
            await Task.Delay(PauseInMilliseconds);
        }
    }

    public static void AssertProven(double exact, IntegralResult result)
    {
        // The exact value has been rounded to a double.
        bool isRight = Math.Abs(result.Value - exact) <= result.ErrorBound + 1e-15 * Math.Abs(exact);
        if (result.Status != ResultStatus.Proven || !isRight)
            Assert.Fail($"Expected {exact:R}, got {result}");
    }
}
