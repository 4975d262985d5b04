namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>What a word can do in a sentence. The files in <c>Words/</c> list the words of each role, and say more.</summary>
[Flags]
internal enum Role : long
{
    None = 0,
    Filler = 1L << 0,
    Definite = 1L << 1,
    Universal = 1L << 2,
    Only = 1L << 3,
    Not = 1L << 4,
    No = 1L << 5,
    Modal = 1L << 6,
    Auxiliary = 1L << 7,
    Be = 1L << 8,
    Hedge = 1L << 9,
    Opening = 1L << 10,
    Against = 1L << 11,
    Passing = 1L << 12,
    Banned = 1L << 13,
    Required = 1L << 14,
    Allowed = 1L << 15,
    Prefer = 1L << 16,
    Preferred = 1L << 17,
    Over = 1L << 18,
    Instrument = 1L << 19,
    Preposition = 1L << 20,
    Condition = 1L << 21,
    Relative = 1L << 22,
    Exception = 1L << 23,
    Without = 1L << 24,
    Aside = 1L << 25,
    Including = 1L << 26,
    Before = 1L << 27,
    After = 1L << 28,
    Then = 1L << 29,
    First = 1L << 30,
    And = 1L << 31,
    Or = 1L << 32,
    Pronoun = 1L << 33,
    AtMost = 1L << 34,
    AtLeast = 1L << 35,
    About = 1L << 36,
    Telling = 1L << 37,
    Override = 1L << 38,
    Good = 1L << 39,
    Bad = 1L << 40,
    Use = 1L << 41,
    Add = 1L << 42,
    Create = 1L << 43,
    Run = 1L << 44,
    Verb = 1L << 45,
    Duty = 1L << 46,
    Repeatable = 1L << 47,
    General = 1L << 48,
    Sort = 1L << 49,
    Showing = 1L << 50,
    Situation = 1L << 51,
    Topic = 1L << 52,
    Comma = 1L << 53,
    Colon = 1L << 54,

    /// <summary>A semicolon or a dash: the end of a clause.</summary>
    Break = 1L << 55,

    /// <summary>The end of a sentence.</summary>
    Stop = 1L << 56,
    Bracket = 1L << 57,
    Listing = 1L << 58,
    Assign = 1L << 59,
    Measure = 1L << 60,
    Place = 1L << 61,

    LightVerb = Use | Add | Create | Run,
    AnyVerb = LightVerb | Verb,
    Punctuation = Comma | Colon | Break | Stop | Bracket,

    /// <summary>Starts a new phrase within a clause.</summary>
    Link = Over | Instrument | Preposition | Condition | Relative | Exception | Without | Before | After | Then,

    /// <summary>Says nothing of what a rule is about.</summary>
    Empty = Filler | Definite | Universal | Only | Modal | Be | Hedge | And | Or | Pronoun | First | Good | Bad | General
        | Including | Punctuation | Link,
}
