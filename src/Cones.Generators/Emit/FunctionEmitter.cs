using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes the struct that stands for the marked method in one call: its further arguments and its forms.</summary>
internal sealed class FunctionEmitter
{
    /// <summary>Beyond this many nodes, inlining the SIMD form into the sampling loop saves nothing worth its code.</summary>
    private const int LargestInlinedForm = 200;

    private readonly CodeWriter writer;
    private readonly Target target;
    private readonly string name;
    private readonly bool wantsSimd;
    private readonly bool wantsEnclosure;
    private readonly NameScope names;
    private readonly Hoisting? hoisting;
    private readonly Folding? folding;

    /// <summary>The parameters of the two methods that evaluate. In two variables they take a third, and ignore it.</summary>
    private readonly string[] coordinates;

    public FunctionEmitter(CodeWriter writer, Target target, string name, bool wantsSimd, bool wantsEnclosure)
    {
        (this.writer, this.target, this.name) = (writer, target, name);
        (this.wantsSimd, this.wantsEnclosure) = (wantsSimd, wantsEnclosure);
        names = new NameScope(target.Body?.Names ?? [.. Inputs.Coordinates.Concat(Inputs.Fixed).Select(input => input.Name)]);
        coordinates = [.. Inputs.Coordinates.Select(variable => variable.Name)];
        if (Inputs.Dimensions == 2)
            coordinates = [.. coordinates, names.Take("unused")];

        // A loop in a proof must stay where it can be cancelled.
        if (target.Body is { IsPure: true } body && (HasLanes || wantsEnclosure))
            hoisting = new Hoisting(body, Inputs.Fixed, names, movesLoops: !wantsEnclosure);

        if (wantsEnclosure)
            folding = new Folding(target.Body!, names, HasLanes);
    }

    private Inputs Inputs => target.Inputs;

    private bool HasLanes => wantsSimd && target.Body is { HasLanes: true };

    private IEnumerable<string> FixedDeclarations => Inputs.Fixed.Select(variable => $"{variable.Type.Name} {variable.Name}");

    private string LanesHeader => $"public {SimdForm.Numbers} EvaluateLanes({Declare(SimdForm.Numbers)})";

    public void Emit()
    {
        string modifier = Inputs.Fixed.Any(variable => variable.Type.Kind == ValueKind.RefLike) ? "ref " : "";
        string contract =
            Inputs.Dimensions > 1 ? KnownNames.IRecordableField : wantsEnclosure ? KnownNames.IRecordable : KnownNames.IFunction;
        string variables = string.Join(" and ", Inputs.Parameters.Take(Inputs.Dimensions).Select(own => $"<c>{own.Name}</c>"));
        string isVectorized = !HasLanes ? "false" : folding?.Flag is { } flag ? "!" + flag : "true";
        writer.Line($"/// <summary><c>{target.MethodName}</c> as a function of {variables} alone.</summary>");
        writer.Block($"{FileEmitter.AttributesOf(target)}\nprivate {modifier}struct {name} : {contract}", () =>
        {
            EmitState();
            writer.Line($"public bool IsVectorized => {isVectorized};");
            writer.Gap();
            if (wantsEnclosure)
                writer.Line($"public bool IsPure => {(target.Body!.IsPure ? "true" : "false")};");

            writer.Gap();
            EmitEvaluate();
            if (HasLanes)
                EmitLanes(target.Body!, hoisting!);
            else
                EmitNoLanes();

            if (wantsEnclosure)
                EmitRecord(target.Body!, folding!);

            foreach (Accessor accessor in HasLanes || wantsEnclosure ? target.Body!.Accessors : [])
                EmitAccessor(accessor);
        });
    }

    private string Declare(string type) => string.Join(", ", coordinates.Select(coordinate => $"{type} {coordinate}"));

    private void EmitState()
    {
        foreach (Variable variable in Inputs.Fixed.Concat(hoisting?.Fields ?? []))
            writer.Line($"private {variable.Type.Name} {variable.Name};");

        if (folding?.Flag is { } flag)
            writer.Line($"private bool {flag};");

        writer.Gap();
        EquatableArray<Initializer> initializers = target.Body?.Initializers ?? [];
        if (initializers.Count > 0)
            InitializerEmitter.EmitMembers(writer, initializers);

        // Before C# 10 a struct's constructor needs a parameter, so the work is not left to one.
        writer.Line("/// <summary>Keeps the further arguments, and computes what is the same at every node.</summary>");
        string self = new NameScope(names.Taken).Take("function");
        bool hasPrologue = hoisting is { Prologue.Count: > 0 };
        writer.Block($"public static {name} Create({string.Join(", ", FixedDeclarations)})", () =>
        {
            if (initializers.Count > 0)
                InitializerEmitter.EmitCall(writer);

            string fields = string.Join(", ", Inputs.Fixed.Select(variable => $"{variable.Name} = {variable.Name}"));
            string created = fields.Length == 0 ? $"new {name}()" : $"new {name} {{ {fields} }}";
            writer.Line(hasPrologue ? $"{name} {self} = {created};\n{self}.Prepare();\nreturn {self};" : $"return {created};");
        });
        if (hasPrologue)
            writer.Block("private void Prepare()", () => new ScalarForm(writer, [.. hoisting!.Fields]).Write(hoisting.Prologue));
    }

    private void EmitEvaluate()
    {
        string method = $"{Inputs.Self?.Name ?? target.TypeName}.{CSharpText.Identifier(target.MethodName)}";
        string arguments = string.Join(", ", Inputs.Parameters.Select(parameter => parameter.Modifier + parameter.Variable.Name));
        writer.Line($"public double Evaluate({Declare("double")}) => {method}({arguments});");
        writer.Gap();
    }

    private void EmitNoLanes()
    {
        writer.Line($"// There is no SIMD form, because {(wantsSimd ? target.ScalarReason : "Vectorize is false")}.");
        writer.Line($"{LanesHeader} => throw new {KnownNames.NotSupportedException}();");
        writer.Gap();
    }

    private void EmitLanes(Body body, Hoisting hoisted)
    {
        writer.Line("/// <summary>The SIMD form: the method's body, with one node in each lane.</summary>");
        if (hoisted.Statements.Expressions().Concat(hoisted.Result.Descendants()).Count() <= LargestInlinedForm)
            writer.Line($"[{KnownNames.MethodImpl}({KnownNames.MethodImplOptions}.AggressiveInlining)]");

        writer.Block(LanesHeader, () =>
        {
            var form = new SimdForm(writer, [.. body.Varying], [.. hoisted.Fields], new NameScope(names.Taken));
            form.Write(hoisted.Statements);
            form.Return(hoisted.Result);
        });
    }

    private void EmitAccessor(Accessor accessor)
    {
        string kind = $"{KnownNames.UnsafeAccessorKind}.{(accessor.IsStatic ? "StaticField" : "Field")}";
        writer.Line($"[{KnownNames.UnsafeAccessor}({kind}, Name = \"{accessor.Field}\")]");
        writer.Line($"private static extern ref {accessor.Type} {accessor.Name}({accessor.Owner} owner);");
        writer.Gap();
    }

    private void EmitRecord(Body body, Folding folds)
    {
        string formula = names.Take("formula"), parameter = $"{KnownNames.Formula} {formula}";
        string header = $"public {KnownNames.Term} Record({parameter})";

        // A body with effects may hold a lambda, and a struct's fields cannot be captured.
        if (hoisting is null && Inputs.Fixed.Count > 0)
        {
            writer.Line($"{header} => {Entry.Call("Record", [formula, .. Inputs.Fixed.Select(variable => variable.Name)])};");
            writer.Gap();
            header = $"private static {KnownNames.Term} {Entry.Call("Record", [parameter, .. FixedDeclarations])}";
        }

        Body rest = hoisting is null ? body : body with { Statements = [.. hoisting.Statements], Result = hoisting.Result };
        var form = new EnclosureForm(writer, rest, [.. hoisting?.Fields ?? []], names, formula, folds);
        writer.Line("/// <summary>The enclosure form: the method's body, as a formula to bound over whole pieces.</summary>");
        writer.Block(header, () => form.WriteBody(Inputs.Coordinates));
        folds.EmitMethods(writer);
    }
}
