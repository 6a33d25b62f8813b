using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Statements and loops.</summary>
internal sealed partial class Lowering
{
    private void LowerStatement(IOperation? statement)
    {
        if (statement is null)
            return;

        Descend(statement.Syntax);
        switch (statement)
        {
            case IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation or IVariableDeclarationGroupOperation or IVariableDeclarationOperation:
                foreach (IOperation child in statement.ChildOperations)
                    LowerStatement(child);

                break;
            case IVariableDeclaratorOperation declarator:
                LowerDeclarator(declarator);
                break;
            case IExpressionStatementOperation { Operation: IDeconstructionAssignmentOperation deconstruction }:
                LowerDeconstruction(deconstruction);
                break;
            case IExpressionStatementOperation { Operation: ICoalesceAssignmentOperation assignment }:
                LowerCoalesceAssignment(assignment);
                break;
            case IExpressionStatementOperation expression:
                LowerForEffect(expression.Operation);
                break;
            case IConditionalOperation branch:
                Expression condition = Lower(branch.Condition);
                List<Statement> then = Collect(() => LowerStatement(branch.WhenTrue));
                block.Add(new If(condition, [.. then], [.. Collect(() => LowerStatement(branch.WhenFalse))]));
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                if (exit.ReturnedValue is { } value && frame.Result is { } result)
                    Store(result, Lower(value));

                block.Add(origins.Note(new Exit(frame.ReturnLabel), exit.Syntax));
                break;
            case IBranchOperation { BranchKind: not BranchKind.GoTo } jump
                when frame.Labels.TryGetValue(jump.Target, out int label):
                block.Add(origins.Note(new Exit(label), jump.Syntax));
                break;
            case IThrowOperation:
                block.Add(new Throw());
                break;
            case ISwitchOperation choice:
                LowerSwitch(choice);
                break;
            case IForLoopOperation loop:
                LowerFor(loop);
                break;
            case IWhileLoopOperation loop:
                void Test(int exit) => ExitUnless(loop.Condition, exit);
                LowerLoop(loop, loop.ConditionIsTop ? Test : null, loop.ConditionIsTop ? null : Test);
                break;
            case IForEachLoopOperation loop:
                LowerForEach(loop);
                break;
            default:
                throw Unsupported(statement);
        }

        depth--;
    }

    private void LowerDeclarator(IVariableDeclaratorOperation declarator)
    {
        ILocalSymbol local = declarator.Symbol;
        if (local.IsConst)
            return;

        // A readonly reference to an element is as good as a copy, because a table is filled before anything refers to it.
        IOperation? value = declarator.GetVariableInitializer()?.Value;
        if (local.RefKind == RefKind.Ref || (local.IsRef && LocalTables.PartsOf(value).Length == 0))
            throw new ObstacleException(declarator.Syntax, "a ref local is not supported");

        DeclareLocal(local, types.Of(local.Type, declarator.Syntax), value is null ? null : Lower(value));
    }

    private void LowerForEffect(IOperation operation)
    {
        if ((operation is IInvocationOperation call && CallSites.IsCompiledOut(call)) || TryLowerElementWrite(operation))
            return;

        // Like a throw, a failed assertion is left to the method itself.
        if (operation is IInvocationOperation assertion && KnownPure.IsAssertion(assertion.TargetMethod))
        {
            IEnumerable<IOperation> messages = assertion.Arguments.Where(argument => argument.Parameter?.Ordinal > 0);
            if (messages.SelectMany(Writes.VariablesIn).Any())
                throw new ObstacleException(assertion.Syntax, "the message of this assertion assigns a variable");

            ThrowIf(Unary.Not(Lower(assertion.Arguments.First(argument => argument.Parameter?.Ordinal == 0).Value)));
            return;
        }

        Expression value = Lower(operation);
        if (operation.Type?.SpecialType == SpecialType.System_Void && value is Verbatim)
            block.Add(new Execute(value));
        else if (value is not Load)
            Keep(value, "unused");
    }

    private void LowerFor(IForLoopOperation loop)
    {
        foreach (IOperation statement in loop.Before)
            LowerStatement(statement);

        LowerLoop(loop, exit => ExitUnless(loop.Condition, exit), _ =>
        {
            foreach (IOperation statement in loop.AtLoopBottom)
                LowerStatement(statement);
        });
    }

    private void LowerForEach(IForEachLoopOperation loop)
    {
        IOperation collection = Sequences.Of(loop);
        string length = Sequences.LengthOf(collection.Type)
            ?? throw new ObstacleException(collection.Syntax, "foreach needs an array, a span, a List or an ImmutableArray");
        ITypeSymbol itemType = Sequences.ItemOf(collection.Type!);
        Expression items = Keep(Lower(collection), "items");
        var index = new Load(DeclareMutable("index", BodyType.Int, loop.Syntax, Constant.Of(0)));
        LowerLoop(loop, Head, _ => Store(index.Variable, new Binary(BodyType.Int, "+", index, Constant.Of(1))));

        void Head(int exit)
        {
            ExitUnless(Binary.Test("<", index, new Verbatim(BodyType.Int, "{0}." + length, [items])), exit, collection.Syntax);
            var item = new Verbatim(types.Of(itemType, collection.Syntax), "{0}[{1}]", [items, index]);
            if (loop.LoopControlVariable is IVariableDeclaratorOperation { Symbol: var local })
            {
                BodyType type = types.Of(local.Type, loop.Syntax);
                DeclareLocal(local, type, Widen(item, type, loop.LoopControlVariable));
            }
            else
            {
                Deconstruct(loop.LoopControlVariable, item, itemType);
            }
        }
    }

    /// <summary>The head and the foot are given the label that leaves the loop. A <c>continue</c> goes to the foot.</summary>
    private void LowerLoop(ILoopOperation loop, Action<int>? head, Action<int>? foot)
    {
        int exit = frame.Labels[loop.ExitLabel] = ++labels;
        int next = frame.Labels[loop.ContinueLabel] = ++labels;
        List<Statement> body = Collect(() =>
        {
            openLoops++;
            head?.Invoke(exit);
            Scope(next, "skipped", loop.Syntax, () => LowerStatement(loop.Body));
            foot?.Invoke(exit);
        });
        block.Add(new Loop([.. body]));
    }

    private void ExitUnless(IOperation? condition, int label)
    {
        if (condition is { ConstantValue.Value: not true })
            ExitUnless(Lower(condition), label, condition.Syntax);
    }

    private void ExitUnless(Expression condition, int label, SyntaxNode node) =>
        block.Add(new If(Unary.Not(condition), [origins.Note(new Exit(label), node)], []));
}
