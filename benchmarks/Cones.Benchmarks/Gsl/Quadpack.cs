using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Cones.Corpus;

namespace Cones.Benchmarks.Gsl;

/// <summary>GSL's qags and the qagi family on integrands compiled to C, loaded into this process.</summary>
internal sealed unsafe class Quadpack
{
    private readonly IReadOnlyList<Integral> rows;

    // Without the transition, the call costs what it would from C.
    private readonly delegate* unmanaged[SuppressGCTransition]<int, double, double, double, double*, long*, int> integrate;

    private Quadpack(IReadOnlyList<Integral> rows, nint library)
    {
        this.rows = rows;
        integrate = (delegate* unmanaged[SuppressGCTransition]<int, double, double, double, double*, long*, int>)
            NativeLibrary.GetExport(library, "integrate");
    }

    /// <summary>Compiles the rows. Returns null, having said why, if that fails.</summary>
    public static Quadpack? Compile(IReadOnlyList<Integral> rows)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("cones-gsl-");
        try
        {
            string source = Path.Combine(folder.FullName, "corpus.c"), library = Path.Combine(folder.FullName, "corpus.so");
            File.WriteAllText(source, CSource.Of([.. rows.Select(row => row.Name)]));
            using var gcc = Process.Start(
                "gcc", ["-O2", "-march=native", "-shared", "-fPIC", source, "-o", library, "-lgsl", "-lgslcblas", "-lm"]);
            gcc.WaitForExit();
            if (gcc.ExitCode == 0)
                return new Quadpack(rows, NativeLibrary.Load(library));
        }
        catch (Exception exception) when (exception is Win32Exception or DllNotFoundException)
        {
            Console.Error.WriteLine(exception.Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        Console.Error.WriteLine("This suite needs gcc and the GNU Scientific Library. On Debian: apt-get install gcc libgsl-dev");
        return null;
    }

    /// <summary>One call with its evaluations counted. The value is NaN if GSL reports a failure.</summary>
    public (double Value, long Evaluations) Check(int row, double epsilon)
    {
        double value;
        long evaluations;
        int status = integrate(row, rows[row].Lower, rows[row].Upper, epsilon, &value, &evaluations);
        return (status == 0 ? value : double.NaN, evaluations);
    }

    /// <summary>The call to time.</summary>
    public Func<double> Call(int row, double epsilon)
    {
        double lower = rows[row].Lower, upper = rows[row].Upper;
        return () =>
        {
            double value;
            _ = integrate(row, lower, upper, epsilon, &value, null);
            return value;
        };
    }
}
