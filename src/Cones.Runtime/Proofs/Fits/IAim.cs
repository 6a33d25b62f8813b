using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>What a job wants to know of a patch. It steers the work; no bound depends on it.</summary>
internal interface IAim
{
    /// <summary>The error to aim for in a model, given the range of some samples. If infinite, any model is welcome.</summary>
    double Target(in Patch patch, Interval samples);

    /// <summary>Whether the patch needs no better bound for now.</summary>
    bool IsContent(in Patch patch);
}
