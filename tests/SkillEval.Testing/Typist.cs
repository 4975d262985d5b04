namespace SkillEval.Testing;

/// <summary>Stands for a person at a terminal, who types these answers in turn.</summary>
internal sealed class Typist(params string[] answers)
{
    private readonly Queue<string> _answers = new(answers);

    public bool IsDone => _answers.Count == 0;

    public string Next() => _answers.Dequeue();
}
