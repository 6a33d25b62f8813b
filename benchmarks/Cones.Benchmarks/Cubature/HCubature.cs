using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Cones.Benchmarks.Cubature;

/// <summary>Steven G. Johnson's hcubature on the families compiled to C, loaded into this process.</summary>
internal sealed unsafe class HCubature(nint library)
{
    private const string Source = """
        #include <math.h>
        #include <cubature.h>

        typedef struct { const double *a, *u; } draw;

        #define FAMILY(name, start, step, result) \
            static int name(unsigned n, const double *x, void *data, unsigned unused, double *value) \
            { \
                const double *a = ((draw *)data)->a, *u = ((draw *)data)->u; \
                double s = start; \
                for (unsigned i = 0; i < n; i++) \
                    step; \
                *value = result; \
                return 0; \
            }

        FAMILY(oscillatory, 2 * M_PI * u[0], s += a[i] * x[i], cos(s))
        FAMILY(product_peak, 1, s *= 1 / (a[i] * a[i]) + (x[i] - u[i]) * (x[i] - u[i]), 1 / s)
        FAMILY(corner_peak, 1, s += a[i] * x[i], 1 / (s * s * s * (n == 3 ? s : 1)))
        FAMILY(gaussian, 0, s -= a[i] * a[i] * (x[i] - u[i]) * (x[i] - u[i]), exp(s))
        FAMILY(kinked, 0, s -= a[i] * fabs(x[i] - u[i]), exp(s))
        FAMILY(discontinuous, 0, s += a[i] * x[i], x[0] > u[0] || x[1] > u[1] ? 0 : exp(s))

        static const integrand families[] = { oscillatory, product_peak, corner_peak, gaussian, kinked, discontinuous };

        double integrate(int family, int n, const double *a, const double *u, double absolute, double relative)
        {
            static const double lower[] = { 0, 0, 0 }, upper[] = { 1, 1, 1 };
            draw data = { a, u };
            double value, error;
            hcubature(1, families[family], &data, n, lower, upper, 10000000, absolute, relative,
                ERROR_INDIVIDUAL, &value, &error);
            return value;
        }
        """;

    private readonly delegate* unmanaged<int, int, double*, double*, double, double, double> integrate =
        (delegate* unmanaged<int, int, double*, double*, double, double, double>)NativeLibrary.GetExport(library, "integrate");

    /// <summary>Compiles the families. Returns null, having said why, if that fails.</summary>
    public static HCubature? Compile()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("cones-cubature-");
        try
        {
            string source = Path.Combine(folder.FullName, "genz.c"), library = Path.Combine(folder.FullName, "genz.so");
            File.WriteAllText(source, Source);
            using var gcc = Process.Start(
                "gcc", ["-O2", "-march=native", "-shared", "-fPIC", source, "-o", library, "-lcubature", "-lm"]);
            gcc.WaitForExit();
            if (gcc.ExitCode == 0)
                return new HCubature(NativeLibrary.Load(library));
        }
        catch (Exception exception) when (exception is Win32Exception or DllNotFoundException)
        {
            Console.Error.WriteLine(exception.Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        Console.Error.WriteLine("This suite needs gcc and libcubature. On Debian: apt-get install gcc libcubature-dev");
        return null;
    }

    /// <summary>The estimate, within the same 10,000,000 evaluations that a proof has.</summary>
    public double Integrate(Draw draw, Tolerance tolerance)
    {
        fixed (double* a = draw.Coefficients, u = draw.Places)
            return integrate((int)draw.Family, draw.Dimensions, a, u, tolerance.AbsolutePart, tolerance.RelativePart);
    }
}
