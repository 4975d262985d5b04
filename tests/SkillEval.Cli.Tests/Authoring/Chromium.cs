using System.Collections.Concurrent;
using PuppeteerSharp;

namespace SkillEval.Cli.Tests.Authoring;

/// <summary>One headless Chromium for a class of tests, started when the first of them needs it.</summary>
public sealed class Chromium : IDisposable
{
    private IBrowser _browser;

    internal async Task<Tab> Open(string path)
    {
        _browser ??= await Launch();
        var tab = new Tab(await _browser.NewPageAsync());
        var address = new Uri(path).AbsoluteUri;
        tab.Page.Console += (_, said) => tab.Complaints.Enqueue(said.Message.Text);
        tab.Page.PageError += (_, error) => tab.Complaints.Enqueue(error.Message);
        tab.Page.Request += (_, asked) =>
        {
            if (asked.Request.Url != address && asked.Request.Url != "data:,")
            {
                tab.Complaints.Enqueue(asked.Request.Url);
            }
        };
        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = 1200, Height = 900 });
        await tab.Page.GoToAsync(address);
        return tab;
    }

    public void Dispose() => _browser?.Dispose();

    private static Task<IBrowser> Launch()
    {
        var found = Environment.GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder =>
                ((string[])["google-chrome", "chromium", "chromium-browser", "chrome.exe"]).Select(name =>
                    Path.Join(folder, name)))
            .Concat([
                @"C:\Program Files\Google\Chrome\Application\chrome.exe",
                "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            ])
            .FirstOrDefault(File.Exists);
        Checkout.Require(found is not null, "Chromium is not on the path");

        // Chromium refuses to start as root with its sandbox on.
        return Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = found,
            Timeout = 120_000,
            Args =
            [
                "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update",
                .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : [],
            ],
        });
    }
}

internal sealed record Tab(IPage Page)
{
    /// <summary>What the page logged, threw or requested.</summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    /// <summary>The text of each element that a selector finds.</summary>
    public Task<string[]> All(string selector) => Page.EvaluateFunctionAsync<string[]>(
        "s => [...document.querySelectorAll(s)].map(e => e.textContent)", selector);

    // The middle of the window is clear of the bar that sticks to its top.
    public async Task Click(string selector)
    {
        await Page.EvaluateFunctionAsync(
            "s => document.querySelector(s).scrollIntoView({ block: 'center' })", selector);
        await Page.ClickAsync(selector);
    }
}
