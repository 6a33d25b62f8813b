namespace Cones.Sampling;

/// <summary>A running sum that keeps what each addition rounds away, so that its error does not grow with its length.</summary>
internal struct CompensatedSum(double start)
{
    private double sum = start;
    private double lost;

    public readonly double Value => sum + lost;

    public void Add(double term)
    {
        // Knuth's two-sum: the bracketed differences are the exact error of sum + term.
        double next = sum + term;
        double fromTerm = next - sum;
        lost += (sum - (next - fromTerm)) + (term - fromTerm);
        sum = next;
    }
}
