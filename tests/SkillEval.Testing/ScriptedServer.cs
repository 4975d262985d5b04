using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace SkillEval.Testing;

/// <summary>
/// A model service on loopback whose answers a test decides. It speaks Anthropic's and OpenAI's protocols.
/// </summary>
internal sealed class ScriptedServer : IDisposable
{
    public const string Key = "dummy-key-5f0c2a91d7e4b836";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _closing = new();
    private readonly ConcurrentQueue<Asked> _requests = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _lock = new();
    private int _open;

    public ScriptedServer(Func<Asked, Answer> script)
    {
        Script = script;
        _listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public Func<Asked, Answer> Script { get; set; }

    public TimeSpan Latency { get; set; }

    public string Url => $"http://127.0.0.1:{((IPEndPoint)_listener.LocalEndpoint).Port}";

    public IReadOnlyList<Asked> Requests => [.. _requests];

    /// <summary>The most requests that were waiting for their answer at one time.</summary>
    public int PeakConcurrency { get; private set; }

    public void Dispose()
    {
        _closing.Cancel();
        _listener.Dispose();
        _closing.Dispose();
    }

    private async Task AcceptAsync()
    {
        var closing = _closing.Token;
        while (true)
        {
            var client = await _listener.AcceptTcpClientAsync(closing);
            _ = Task.Run(() => ServeAsync(client, closing));
        }
    }

    // A connection ends with an exception when either side goes away, and nobody needs to know.
    private async Task ServeAsync(TcpClient client, CancellationToken closing)
    {
        using var owned = client;
        client.NoDelay = true;
        var stream = client.GetStream();
        using var reader = new StreamReader(stream, Encoding.Latin1);
        while (await reader.ReadLineAsync(closing) is { } first)
        {
            Dictionary<string, string> headers = new(StringComparer.OrdinalIgnoreCase);
            while ((await reader.ReadLineAsync(closing)).Split(':', 2) is [var name, var value])
            {
                headers[name] = value.Trim();
            }

            var body = new char[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), null)];
            if (body.Length > 0)
            {
                await reader.ReadBlockAsync(body, closing);
            }

            var bytes = body is [] ? "HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n"u8.ToArray()
                : await AnswerAsync(
                    first.Split(' ')[1], headers, JsonNode.Parse(Encoding.Latin1.GetBytes(body)), closing);
            await stream.WriteAsync(bytes, closing);
            if (bytes.AsSpan().EndsWith(Wire.CutMark))
            {
                return;
            }
        }
    }

    private async Task<byte[]> AnswerAsync(
        string path, Dictionary<string, string> headers, JsonNode body, CancellationToken closing)
    {
        Asked asked;
        lock (_lock)
        {
            _requests.Enqueue(asked = new Asked(_requests.Count + 1, path, headers, body, _clock.Elapsed));
            PeakConcurrency = Math.Max(PeakConcurrency, ++_open);
        }

        var latency = Task.Delay(Latency, closing);
        var answer = Script(asked);
        var bytes = Wire.Response(asked, answer);
        await latency;
        lock (_lock)
        {
            _open--;
        }

        await Task.Delay(answer == Answer.Hang ? Timeout.Infinite : 0, closing);
        return bytes;
    }
}
