namespace Cones;

/// <summary>How a computation ended, and so what its result may be trusted for.</summary>
public enum ResultStatus
{
    /// <summary>The status of a <see langword="default"/> result. No algorithm returns it.</summary>
    None = 0,

    /// <summary>The result is within tolerance if the function lies in the cone of the given Tau.</summary>
    Guaranteed = 1,

    /// <summary>
    /// The samples showed the function outside the cone of the given Tau. The result is within tolerance if the function
    /// lies in the cone of the reported Tau.
    /// </summary>
    TauRaised = 2,

    /// <summary>The result is within tolerance, with no cone assumed.</summary>
    Proven = 3,

    /// <summary>The budget ran out first. The result holds the best value and bound that it allowed.</summary>
    BudgetExceeded = 4,

    /// <summary>Doubles cannot deliver this tolerance. The result holds the best value and bound.</summary>
    RoundingLimited = 5,

    /// <summary>The function is NaN, infinite or undefined at the result's location.</summary>
    NonFinite = 6,

    /// <summary>A proof found no finite bound near the result's location.</summary>
    Unresolved = 7,

    /// <summary>A proof showed that the integral does not exist, because of the function near the result's location.</summary>
    Divergent = 8,

    /// <summary>
    /// The function did something with x that a proof could not follow, or it disagrees with the formula read from it. The
    /// value is an ordinary estimate, with no bound.
    /// </summary>
    Unreadable = 9,
}
