namespace Cones.Sampled;

/// <summary>What local refinement is for. An approximation and a minimum differ only in when a cell is good enough.</summary>
internal interface ILocalGoal
{
    /// <summary>Takes the new samples of one level, in ascending order, before any of its cells is judged.</summary>
    void Add(ReadOnlySpan<double> points, ReadOnlySpan<double> values);

    bool Accepts(in Cell cell);

    /// <summary>Takes a cell that will not be halved. The retired cells cover the interval.</summary>
    void Retire(in Cell cell, bool isAccepted);
}
