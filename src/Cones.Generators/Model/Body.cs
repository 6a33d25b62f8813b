namespace Cones.Generators.Model;

/// <summary>A marked method's body, lowered once, with its helpers inlined. Every form is made from it.</summary>
/// <param name="Statements">What to run first.</param>
/// <param name="Result">The value of the method.</param>
/// <param name="Varying">The variables that depend on x.</param>
/// <param name="Names">Every name in use, so that a form can add its own.</param>
/// <param name="Accessors">The methods through which it reads private fields.</param>
/// <param name="Initializers">The types whose static initialisers must have run before any form does.</param>
/// <param name="Warnings">The diagnostics that the experimental and obsolete members in it raise.</param>
/// <param name="IsPure">Whether it is known to have no effects, and so may be sampled any number of times.</param>
/// <param name="HasLanes">Whether it has a SIMD form.</param>
/// <param name="HasPaths">Whether it makes decisions, and so is recorded once for each path.</param>
internal sealed record Body(
    EquatableArray<Statement> Statements,
    Expression Result,
    EquatableArray<Variable> Varying,
    EquatableArray<string> Names,
    EquatableArray<Accessor> Accessors,
    EquatableArray<Initializer> Initializers,
    EquatableArray<string> Warnings,
    bool IsPure,
    bool HasLanes,
    bool HasPaths);

/// <summary>A method that gives a private field of another type. It takes one parameter, of the type <c>Owner</c>.</summary>
internal sealed record Accessor(string Name, string Field, bool IsStatic, string Type, string Owner);

/// <summary>A type to initialise. Unless every run of the method uses it, its failure is no failure of the method.</summary>
internal sealed record Initializer(string Type, bool IsCertain);
