namespace SkillEval.Testing;

/// <summary>Files in the checkout that follow from declarations in the code.</summary>
internal static class Generated
{
    /// <summary>Fails when the file is stale, or rewrites it when SKILLEVAL_UPDATE_DOCS is true.</summary>
    public static void AssertCurrent(string relative, string expected)
    {
        var path = Checkout.At(relative);
        if (Environment.GetEnvironmentVariable("SKILLEVAL_UPDATE_DOCS") == "true")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            File.WriteAllText(path, expected);
        }

        Assert.True(
            File.Exists(path) && File.ReadAllText(path) == expected,
            $"{relative} is stale. Run the tests with SKILLEVAL_UPDATE_DOCS=true.");
    }
}
