using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Benchmarks.Gsl;

/// <summary>Writes the corpus's integrands in C, with one entry point that hands any of them to QUADPACK.</summary>
internal static class CSource
{
    private const string Prologue = """
        #include <math.h>
        #include <gsl/gsl_errno.h>
        #include <gsl/gsl_integration.h>
        """;

    private const string Driver = """
        enum { limit = 1000 };
        static gsl_integration_workspace *workspace;
        static long calls;

        static double counted(double x, void *f)
        {
            calls++;
            return GSL_FN_EVAL((gsl_function *)f, x);
        }

        /* Returns GSL's status. Evaluations are counted only if they are asked for. */
        int integrate(int row, double a, double b, double epsilon, double *value, long *evaluations)
        {
            if (!workspace)
            {
                gsl_set_error_handler_off();
                workspace = gsl_integration_workspace_alloc(limit);
            }

            gsl_function plain = { integrands[row], 0 }, counting = { counted, &plain };
            gsl_function *f = evaluations ? &counting : &plain;
            double error;
            calls = 0;
            int status =
                isinf(a) && isinf(b) ? gsl_integration_qagi(f, epsilon, epsilon, limit, workspace, value, &error)
                : isinf(a) ? gsl_integration_qagil(f, b, epsilon, epsilon, limit, workspace, value, &error)
                : isinf(b) ? gsl_integration_qagiu(f, a, epsilon, epsilon, limit, workspace, value, &error)
                : gsl_integration_qags(f, a, b, epsilon, epsilon, limit, workspace, value, &error);
            if (evaluations)
                *evaluations = calls;

            return status;
        }
        """;

    /// <summary>The program, with the named integrands as its rows.</summary>
    public static string Of(IReadOnlyList<string> names)
    {
        using var reader = new StreamReader(typeof(CSource).Assembly.GetManifestResourceStream("Integrands.cs")!);
        Dictionary<string, ExpressionSyntax> bodies = CSharpSyntaxTree.ParseText(reader.ReadToEnd()).GetRoot().DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .ToDictionary(method => method.Identifier.Text, method => method.ExpressionBody!.Expression);

        return string.Join('\n',
        [
            Prologue,
            .. names.Select(name => $"static double {name}(double x, void *unused) {{ return {Translate(bodies[name])}; }}"),
            $"static double (*const integrands[])(double, void *) = {{ {string.Join(", ", names)} }};",
            Driver,
        ]);
    }

    /// <summary>The two languages agree on the operators and literals, so only the members of Math change.</summary>
    private static string Translate(ExpressionSyntax body) =>
        body.ReplaceNodes(body.DescendantNodes().OfType<MemberAccessExpressionSyntax>(), (member, _) =>
            SyntaxFactory.IdentifierName(member.Name.Identifier.Text switch
            {
                "PI" => "M_PI",
                "E" => "M_E",
                "Abs" => "fabs",
                "Max" => "fmax",
                "Min" => "fmin",
                "Ceiling" => "ceil",
                string name => name.ToLowerInvariant(),
            })).ToString();
}
