namespace Cones.Tracing.Tests.Cases;

internal enum Expect
{
    Proof,

    /// <summary>A value within 1e-6, whose bound is true if it is finite.</summary>
    ProofOrEstimate,
    NoClaim,
}

internal sealed record Case(
    string Name, Func<double, double> F, double Lower, double Upper, double Exact, Expect Expect = Expect.Proof);
