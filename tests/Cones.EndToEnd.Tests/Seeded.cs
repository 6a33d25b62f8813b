using CsCheck;

namespace Cones.EndToEnd.Tests;

/// <summary>CsCheck's own seed fixes only the first case. This fixes them all, so that every run is the same.</summary>
internal static class Seeded
{
    public static void Check<T>(Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < count; i++)
        {
            T sample = cases.Generate(random, null, out _);
            if (Record.Exception(() => property(sample)) is { } failure)
                Assert.Fail($"{sample}: {failure.Message}");
        }
    }
}
