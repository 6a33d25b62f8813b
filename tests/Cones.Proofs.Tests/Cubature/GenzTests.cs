using Cones.CompilerServices;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests.Cubature;

/// <summary>Genz's six families on the unit square and cube, against their closed forms in 256 bits.</summary>
public class GenzTests
{
    public static TheoryData<string, int> Families
    {
        get
        {
            TheoryData<string, int> families = [];
            string[] names = ["oscillatory", "product peak", "corner peak", "Gaussian", "kinked", "discontinuous"];
            foreach (string name in names)
            {
                families.Add(name, 2);
                families.Add(name, 3);
            }

            return families;
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void EveryDrawIsProven(string family, int dimensions)
    {
        var random = new Random(100 * family.Length + dimensions);
        for (int draw = 0; draw < Draw.Cases(100); draw++)
        {
            double[] a = [.. Enumerable.Range(0, dimensions).Select(_ => random.Between(1, 10))];
            double[] u = [.. a.Select(_ => random.NextDouble())];

            IntegralResult result = RecordedField.Prove(
                formula => Body(family, [.. a.Select((_, i) => RecordedField.Variable(formula, i))], a, u),
                [.. a.SelectMany(_ => (double[])[0, 1])]);

            Big exact = Exact(family, a, u);
            Assert.True(
                result.Status == ResultStatus.Proven && (exact - result.Value).Abs() <= result.ErrorBound,
                $"Draw {draw}: expected {exact}, got {result}");
        }
    }

    private static Term Body(string family, Term[] x, double[] a, double[] u)
    {
        return family switch
        {
            "oscillatory" => Cos(2 * Math.PI * u[0] + Sum(i => a[i] * x[i])),
            "product peak" =>
                1 / x.Select((_, i) => 1 / (a[i] * a[i]) + (x[i] - u[i]) * (x[i] - u[i])).Aggregate((p, q) => p * q),
            "corner peak" => Pow(1 + Sum(i => a[i] * x[i]), -(x.Length + 1)),
            "Gaussian" => Exp(-Sum(i => Pow(a[i] * (x[i] - u[i]), 2))),
            "kinked" => Exp(-Sum(i => a[i] * Abs(x[i] - u[i]))),
            _ => Choose((x[0] > u[0]) | (x[1] > u[1]), 0, Exp(Sum(i => a[i] * x[i]))),
        };

        Term Sum(Func<int, Term> term) => Enumerable.Range(0, x.Length).Select(term).Aggregate((p, q) => p + q);
    }

    private static Big Exact(string family, double[] a, double[] u)
    {
        return family switch
        {
            "oscillatory" => a.Aggregate((Big)(2 * Math.PI * u[0]), (sum, next) => sum + next / 2).SinCos().Cos
                * Product((c, _, _) => 2 * (c / 2).SinCos().Sin / c),
            "product peak" => Product((_, v, i) =>
            {
                Big width = ((Big)(1 / (a[i] * a[i]))).Sqrt();
                return (Big.Atan2(1 - v, width) + Big.Atan2(v, width)) / width;
            }),
            "corner peak" => Corners(0, 1) * Product((c, _, i) => 1 / (c * (i + 1))),
            "Gaussian" => Product((c, v, _) => (Bell(c * (1 - v)) + Bell(c * v)) / c),
            "kinked" => Product((c, v, _) => (2 - (-c * v).Exp() - (-c * (1 - v)).Exp()) / c),
            _ => Product((c, v, i) => ((c * (i < 2 ? v : 1)).Exp() - 1) / c),
        };

        Big Product(Func<Big, Big, int, Big> factor) => a.Select((c, i) => factor(c, u[i], i)).Aggregate((p, q) => p * q);

        Big Corners(int axis, Big sum) => axis == a.Length ? 1 / sum : Corners(axis + 1, sum) - Corners(axis + 1, sum + a[axis]);
    }

    /// <summary>The integral of exp(-t²) from 0 to z, as exp(-z²)·Σ 2ⁿ z²ⁿ⁺¹/(2n + 1)!!.</summary>
    private static Big Bell(Big z)
    {
        Big term = z, sum = z, ratio = 2 * z * z;
        for (int n = 1; term > sum * 1e-24; n++)
        {
            term = term * ratio / (2 * n + 1);
            sum += term;
        }

        return sum * (-z * z).Exp();
    }
}
