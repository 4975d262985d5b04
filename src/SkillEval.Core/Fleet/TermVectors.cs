namespace SkillEval.Core.Fleet;

/// <summary>Texts as vectors of unit length, in which a term weighs more the fewer of the texts have it.</summary>
internal sealed class TermVectors
{
    /// <summary>
    /// Of a term that many texts have, each is compared with this many on either side, which keeps the work linear.
    /// </summary>
    private const int Window = 24;

    private readonly int[][] _ids;
    private readonly float[][] _weights;
    private readonly TermCount[][] _texts;
    private readonly int _termCount;

    public TermVectors(TermCount[][] texts)
    {
        // The ids of terms only index tables here, so it does not matter that they depend on timing.
        _texts = texts;
        _ids = Array.ConvertAll(texts, text => Array.ConvertAll(text, each => each.Word.Term.Id));
        var termCount = 0;
        Array.ForEach(_ids, text => Array.ForEach(text, id => termCount = Math.Max(termCount, id + 1)));
        _termCount = termCount;

        var spread = new int[_termCount];
        Array.ForEach(_ids, text => Array.ForEach(text, id => spread[id]++));
        _weights = new float[texts.Length][];
        for (var i = 0; i < texts.Length; i++)
        {
            _weights[i] = Weigh(texts[i], _ids[i], spread, texts.Length);
        }
    }

    /// <summary>The cosine of one text with each of some others.</summary>
    /// <param name="scratch">All zeros, from <see cref="NewScratch"/>, and left so.</param>
    public double[] Similarities(int text, List<int> others, float[] scratch)
    {
        for (var i = 0; i < _ids[text].Length; i++)
        {
            scratch[_ids[text][i]] = _weights[text][i];
        }

        var cosines = new double[others.Count];
        for (var other = 0; other < cosines.Length; other++)
        {
            var ids = _ids[others[other]];
            var weights = _weights[others[other]];
            for (var i = 0; i < ids.Length; i++)
            {
                cosines[other] += weights[i] * scratch[ids[i]];
            }
        }

        Array.ForEach(_ids[text], id => scratch[id] = 0);
        return cosines;
    }

    public float[] NewScratch() => new float[_termCount];

    /// <summary>
    /// For each text, the few others that share most of its weightiest terms. No other pair is compared.
    /// </summary>
    public List<int>[] Neighbours(int terms, int most)
    {
        var postings = new List<int>[_termCount];
        var postingWeights = new List<float>[_termCount];
        var chosen = new int[_ids.Length][];
        for (var text = 0; text < _ids.Length; text++)
        {
            chosen[text] = Largest(_weights[text], terms);
            foreach (var i in chosen[text])
            {
                (postings[_ids[text][i]] ??= []).Add(text);
                (postingWeights[_ids[text][i]] ??= []).Add(_weights[text][i]);
            }
        }

        var sums = new float[_ids.Length];
        var neighbours = new List<int>[_ids.Length];
        for (var text = 0; text < _ids.Length; text++)
        {
            List<int> touched = [];
            foreach (var i in chosen[text])
            {
                var posting = postings[_ids[text][i]];
                var weights = postingWeights[_ids[text][i]];
                var at = posting.BinarySearch(text);
                for (var near = Math.Max(0, at - Window); near < Math.Min(posting.Count, at + Window + 1); near++)
                {
                    if (near != at && sums[posting[near]] == 0)
                    {
                        touched.Add(posting[near]);
                    }

                    sums[posting[near]] += near == at ? 0 : weights[near] * _weights[text][i];
                }
            }

            var totals = new float[touched.Count];
            for (var i = 0; i < totals.Length; i++)
            {
                totals[i] = sums[touched[i]];
                sums[touched[i]] = 0;
            }

            neighbours[text] = [.. Array.ConvertAll(Largest(totals, most), i => touched[i])];
        }

        return neighbours;
    }

    /// <summary>The words that at least half of the texts, and two or more, have, weightiest first.</summary>
    public IEnumerable<string> SharedWords(IReadOnlyList<int> texts) => texts
        .SelectMany(text => _texts[text].Select((each, i) => new WeightedWord(each.Word, _weights[text][i])))
        .GroupBy(each => each.Word.Term)
        .Where(same => same.Count() >= Math.Max(2, (texts.Count + 1) / 2))
        .OrderByDescending(same => same.Sum(each => each.Weight))
        .Select(same => same.First().Word.Text);

    private static float[] Weigh(TermCount[] text, int[] ids, int[] spread, int texts)
    {
        var weights = new float[text.Length];
        var squares = 0f;
        for (var i = 0; i < weights.Length; i++)
        {
            var rarity = MathF.Log(1 + ((texts + 1f) / spread[ids[i]]));
            weights[i] = text[i].Word.Weight * (1 + MathF.Log(text[i].Count)) * rarity;
            squares += weights[i] * weights[i];
        }

        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] /= MathF.Sqrt(squares);
        }

        return weights;
    }

    /// <summary>The indexes of the largest values, largest first. Of equal values the earlier wins.</summary>
    private static int[] Largest(float[] values, int count)
    {
        var best = new int[Math.Min(count, values.Length)];
        var filled = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var at = filled;
            while (at > 0 && values[best[at - 1]] < values[i])
            {
                at--;
            }

            if (at < best.Length)
            {
                filled = Math.Min(filled + 1, best.Length);
                Array.Copy(best, at, best, at + 1, filled - at - 1);
                best[at] = i;
            }
        }

        return best;
    }

    private sealed record WeightedWord(Lexeme Word, double Weight);
}
