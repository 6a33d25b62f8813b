namespace Cones.Recording;

/// <summary>An algorithm's working memory, which a formula keeps from one proof to the next.</summary>
internal interface IWorkspace
{
    /// <summary>Gives back what is large, and forgets the last proof.</summary>
    void Trim();
}
