using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes the struct that stands for the marked method in one call: its further arguments and its forms.</summary>
/// <param name="writer">Where to write.</param>
/// <param name="target">The marked method.</param>
/// <param name="name">The struct's name.</param>
internal sealed class FunctionEmitter(CodeWriter writer, Target target, string name)
{
    /// <summary>Beyond this many nodes, inlining the SIMD form into the sampling loop saves nothing worth its code.</summary>
    private const int LargestInlinedForm = 200;

    private readonly Variable[] further = [.. target.Further.Select(parameter => parameter.Variable)];

    private IEnumerable<string> FurtherDeclarations => further.Select(variable => $"{variable.Type.Name} {variable.Name}");

    private string LanesHeader => $"public {SimdForm.Numbers} EvaluateLanes({SimdForm.Numbers} {target.X.Name})";

    public void Emit(bool wantsSimd, bool wantsEnclosure)
    {
        Body? body = target.Body;
        var names = new NameScope(body?.Names ?? []);
        Hoisting? hoisting = wantsSimd && body is { IsPure: true } ? new Hoisting(body, further, names) : null;
        string modifier = further.Any(variable => variable.Type.Kind == ValueKind.RefLike) ? "ref " : "";

        string x = target.Parameters[0].Name;
        writer.Line($"/// <summary><c>{target.MethodName}</c> as a function of <c>{x}</c> alone.</summary>");
        writer.Block($"{FileEmitter.AttributesOf(target)}\nprivate {modifier}struct {name} : {KnownNames.IFunction}", () =>
        {
            EmitState(hoisting);
            writer.Line($"public bool IsVectorized => {(hoisting is null ? "false" : "true")};");
            writer.Gap();
            EmitEvaluate();
            if (hoisting is null)
                EmitNoLanes(wantsSimd ? target.ScalarReason : "Vectorize is false");
            else
                EmitLanes(body!, hoisting, names);

            if (wantsEnclosure)
                EmitRecord(body!);

            foreach (Accessor accessor in hoisting is not null || wantsEnclosure ? body!.Accessors : [])
                EmitAccessor(accessor);
        });
    }

    private void EmitState(Hoisting? hoisting)
    {
        foreach (Variable variable in further.Concat(hoisting?.Fields ?? []))
            writer.Line($"private {variable.Type.Name} {variable.Name};");

        writer.Gap();

        // Before C# 10 a struct's constructor needs a parameter, so the work is not left to one.
        writer.Line("/// <summary>Keeps the further arguments, and computes what is the same at every node.</summary>");
        string self = new NameScope(target.Body?.Names ?? [.. further.Select(variable => variable.Name)]).Take("function");
        bool hasPrologue = hoisting is { Prologue.Count: > 0 };
        writer.Block($"public static {name} Create({string.Join(", ", FurtherDeclarations)})", () =>
        {
            string fields = string.Join(", ", further.Select(variable => $"{variable.Name} = {variable.Name}"));
            string created = further.Length == 0 ? $"new {name}()" : $"new {name} {{ {fields} }}";
            writer.Line(hasPrologue ? $"{name} {self} = {created};\n{self}.Prepare();\nreturn {self};" : $"return {created};");
        });
        if (hasPrologue)
            writer.Block("private void Prepare()", () => new ScalarForm(writer, [.. hoisting!.Fields]).Write(hoisting.Prologue));
    }

    private void EmitEvaluate()
    {
        string method = $"{target.TypeName}.{CSharpText.Identifier(target.MethodName)}";
        string arguments = string.Join(", ", target.Parameters.Select(parameter => parameter.Modifier + parameter.Variable.Name));
        writer.Line($"public double Evaluate(double {target.X.Name}) => {method}({arguments});");
        writer.Gap();
    }

    private void EmitNoLanes(string? reason)
    {
        writer.Line($"// The method itself is sampled, because {reason}.");
        writer.Line($"{LanesHeader} => throw new {KnownNames.NotSupportedException}();");
        writer.Gap();
    }

    private void EmitLanes(Body body, Hoisting hoisting, NameScope names)
    {
        writer.Line("/// <summary>The SIMD form: the method's body, with one node in each lane.</summary>");
        if (hoisting.Statements.Expressions().Concat(hoisting.Result.Descendants()).Count() <= LargestInlinedForm)
            writer.Line($"[{KnownNames.MethodImpl}({KnownNames.MethodImplOptions}.AggressiveInlining)]");

        writer.Block(LanesHeader, () =>
        {
            var form = new SimdForm(writer, [.. body.Varying], [.. hoisting.Fields], names);
            form.Write(hoisting.Statements);
            form.Return(hoisting.Result);
        });
    }

    private void EmitAccessor(Accessor accessor)
    {
        string kind = $"{KnownNames.UnsafeAccessorKind}.{(accessor.IsStatic ? "StaticField" : "Field")}";
        writer.Line($"[{KnownNames.UnsafeAccessor}({kind}, Name = \"{accessor.Field}\")]");
        writer.Line($"private static extern ref {accessor.Type} {accessor.Name}({accessor.Owner} owner);");
        writer.Gap();
    }

    private void EmitRecord(Body body)
    {
        var names = new NameScope(body.Names);
        string formula = names.Take("formula");
        string parameters = string.Join(", ", [$"{KnownNames.Formula} {formula}", .. FurtherDeclarations]);
        writer.Line("/// <summary>The enclosure form: the method's body, as a formula to bound over whole pieces.</summary>");
        writer.Block(
            $"public static {KnownNames.Term} Record({parameters})",
            () => new EnclosureForm(writer, body, names, formula).WriteBody(target.X));
    }
}
