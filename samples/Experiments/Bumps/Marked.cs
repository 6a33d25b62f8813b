using Cones;

namespace Experiments.Bumps;

/// <summary>The bumps under each attribute. Tau is set at run time, through the overloads that take it.</summary>
internal static partial class Marked
{
    public const long Budget = 10_000_000;

    [GuaranteedIntegral(Budget = Budget, Name = "Trapezoid")]
    [GuaranteedIntegral(Budget = Budget, Name = "Simpson", Rule = IntegrationRule.Simpson)]
    [ProvenIntegral(Name = "Proven")]
    public static double Area(double x, double a, double z) => Bump.OfUnitArea(x, a, z);

    [GuaranteedApproximation(Budget = Budget, Name = "Uniform")]
    [GuaranteedApproximation(Budget = Budget, Name = "Local", Refinement = Refinement.Local)]
    public static double Height(double x, double a, double z) => Bump.OfUnitHeight(x, a, z);

    [GuaranteedMinimum(Budget = Budget, Name = "Minimum")]
    public static double Pit(double x, double a, double z) => -Bump.OfUnitHeight(x, a, z);
}
