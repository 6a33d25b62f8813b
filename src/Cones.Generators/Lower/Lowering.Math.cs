using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>The functions of <c>Math</c> and <c>double</c>.</summary>
internal sealed partial class Lowering
{
    private static bool IsMathFunction(IMethodSymbol method) =>
        method is { IsStatic: true, IsGenericMethod: false } && KnownPure.IsMath(method.ContainingType)
        && IsPrimitive(method.ReturnType)
        && method.Parameters.Any(parameter => parameter.Type.SpecialType == SpecialType.System_Double)
        && method.Parameters.All(parameter => IsPrimitive(parameter.Type) && parameter.RefKind == RefKind.None);

    /// <summary>The functions that hold an index in range.</summary>
    private static bool IsIntegerLimit(IMethodSymbol method) =>
        method is { IsStatic: true, Name: "Min" or "Max" or "Clamp", ReturnType.SpecialType: SpecialType.System_Int32 }
        && (KnownPure.IsMath(method.ContainingType) || method.ContainingType.SpecialType == SpecialType.System_Int32);

    /// <summary><c>Convert.ToInt32</c>, which rounds to even and checks the range.</summary>
    private static bool IsRoundingConversion(IMethodSymbol method) =>
        method is { Name: "ToInt32", Parameters: [{ Type.SpecialType: SpecialType.System_Double }] }
        && TypeNames.Qualified(method.ContainingType) == "global::System.Convert";

    private static IOperation? AngleOfSinCos(IOperation? operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "SinCos" } method } call
        && KnownPure.IsMath(method.ContainingType)
            ? call.Arguments[0].Value
            : null;

    private Expression LowerMath(IMethodSymbol method, List<Expression> arguments)
    {
        switch (method.Name)
        {
            case "ToInt32":
                Overflow overflow = OverflowOf(isChecked: true, BodyType.Int);
                return new Cast(BodyType.Int, Call.OfMath("Round", Shield(arguments[0], overflow)), overflow);
            case "IsPositiveInfinity" or "IsNegativeInfinity":
                // A comparison alone would be undefined where the number is, and this test is false there.
                Expression number = Keep(arguments[0]);
                string side = method.Name == "IsPositiveInfinity" ? ">" : "<";
                return Binary.Test("&", Call.Test("IsInfinity", number), Binary.Test(side, number, Constant.Of(0.0)));
            case "Sign":
                // The compiler would fold the sign of a constant into its surroundings, and reject a division by zero there.
                arguments[0] = arguments[0] is Constant ? new Load(DeclareFixed("value", arguments[0])) : Keep(arguments[0]);
                ThrowIf(Call.IsNaN(arguments[0]));
                break;
            case "Clamp" or "ClampNative":
                arguments = [Keep(arguments[0]), Keep(arguments[1], "least"), Keep(arguments[2], "most")];
                if (!(ConstantOf(arguments[1])?.Value <= ConstantOf(arguments[2])?.Value))
                    ThrowIf(Binary.Test(">", arguments[1], arguments[2]));

                if (method.Name == "Clamp")
                    return Clamp(arguments[0], arguments[1], arguments[2]);

                break;
            case "Pow":
                arguments[1] = ConstantOf(arguments[1]) ?? arguments[1];
                break;
        }

        string owner = TypeNames.Qualified(method.ContainingType);
        return new Call(TypeNames.Describe(method.ReturnType), owner, method.Name, [.. arguments]);
    }

    /// <summary>Min and Max would differ at a NaN bound and at zeros of opposite sign.</summary>
    private static Choice Clamp(Expression value, Expression least, Expression most) =>
        new(Binary.Test("<", value, least), least, new Choice(Binary.Test(">", value, most), most, value));

    private void ThrowIf(Expression condition) => block.Add(new If(condition, [new Throw()], []));
}
