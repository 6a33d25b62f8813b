namespace Cones.EndToEnd.Tests.Release;

/// <summary>Tests that measure the whole process, and so run while no other does.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public class Alone;

/// <summary>Each of these programs checks itself against closed forms or published values.</summary>
[Collection(nameof(Alone))]
public class ProgramTests
{
    [Fact]
    [Trait("Category", "Lanes")]
    public void ProgramOfRelease1StillPasses() => Assert.Empty(Compatibility.Release1.Failures());

    [Fact]
    public void OptionPriceIsRight() => Assert.True(Examples.OptionPrice.Run());

    [Fact]
    public void EvidenceIsRight() => Assert.True(Examples.Evidence.Run());

    [Fact]
    public void BlackBodyIsRight() => Assert.True(Examples.BlackBody.Run());

    [Fact]
    public void LookupTableIsRight() => Assert.True(Examples.LookupTable.Run());

    [Fact]
    public void HotLoopIsRightAndAllocatesNothing() => Assert.True(Examples.HotLoop.Run());
}
