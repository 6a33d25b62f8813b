using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes the code that runs static initialisers ahead of a body.</summary>
internal static class InitializerEmitter
{
    public static void EmitCall(CodeWriter writer) =>
        writer.Block("if (!areTypesInitialized)", () => writer.Line("InitializeTypes();"));

    public static void EmitMembers(CodeWriter writer, IEnumerable<Initializer> initializers)
    {
        writer.Line("private static volatile bool areTypesInitialized;");
        writer.Gap();
        writer.Line("/// <summary>These may change what the body reads, so they must not run in the middle of it.</summary>");
        writer.Block("private static void InitializeTypes()", () =>
        {
            foreach ((string type, bool isCertain) in initializers)
            {
                void Run() => writer.Line($"{KnownNames.RuntimeHelpers}.RunClassConstructor(typeof({type}).TypeHandle);");
                if (isCertain)
                {
                    Run();
                    continue;
                }

                writer.Block("try", Run);
                writer.Block(
                    $"catch ({KnownNames.TypeInitializationException})",
                    () => writer.Line("// The body meets this again if it comes to use the type."));
            }

            writer.Line("areTypesInitialized = true;");
        });
    }
}
