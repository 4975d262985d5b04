using SkillEval.Live.Clients;

namespace SkillEval.Live.Calls;

/// <summary>The one way to a model: the journal, the concurrency limit, and then <see cref="Resilience"/>.</summary>
internal sealed class ModelClient : IDisposable
{
    private const int LengthyTimeFactor = 4;

    /// <summary>How many times the tokens, and the time, the second try at a cut reply gets.</summary>
    private const int SecondTryFactor = 4;

    /// <summary>The most that current models write. A second try goes no higher.</summary>
    private const int LargestCap = 128_000;

    private readonly ModelAccess _access;
    private readonly Session _session;
    private readonly RunState _run;
    private readonly Resilience _resilience;
    private readonly Connection _model;
    private readonly Connection _judge;

    public ModelClient(ModelAccess access, Session session)
    {
        _access = access;
        _session = session;
        _run = session.Run;
        _resilience = new Resilience(session, access.Machine);
        _model = Connect(access.Model);
        _judge = access.Judge is null ? _model : Connect(access.Judge);
    }

    /// <summary>A call that fails for good comes back as a reply with a problem.</summary>
    /// <exception cref="BudgetSpentException">The call was not made.</exception>
    /// <exception cref="OperationCanceledException">The run has been stopped, or the deadline has passed.</exception>
    public async Task<ModelReply> AskAsync(ModelRequest request, Deadline? deadline = null)
    {
        var connection = request.ForJudge ? _judge : _model;
        var content = KeyOf(connection, request);
        var key = Journal.Key(connection.Endpoint.ApiRoot.AbsoluteUri, content);
        _session.Replied(key);
        if (_run.Journal.FindReply(key, oldKey: content) is { IsCut: false } saved)
        {
            _session.Resumed(1);
            _session.Exchanges.Enqueue(new Exchange(request, saved));
            return saved;
        }

        deadline?.Pause();
        try
        {
            var reply = await CallAsync(connection, key, request, deadline);
            _session.Exchanges.Enqueue(new Exchange(request, reply));
            return reply;
        }
        finally
        {
            deadline?.Resume();
        }
    }

    public void Dispose()
    {
        _model.Dispose();
        _judge.Dispose();
    }

    private static string KeyOf(Connection connection, ModelRequest request) => Journal.Key(
    [
        connection.Identity, request.Label, request.System, .. request.Tools.Select(tool => tool.Name),
        .. request.Messages.SelectMany(message => message.Parts).Select(part => part.Text),
        .. connection.Endpoint.Effort is { } effort ? [effort] : (string[])[],
    ]);

    private Connection Connect(Endpoint endpoint) =>
        new(endpoint, _run.Redactor, _session.Notes.Enqueue, _resilience.Around, _access.Transport);

    private async Task<ModelReply> CallAsync(
        Connection connection, string key, ModelRequest request, Deadline? deadline)
    {
        var call = new Call(request, _access.MaxOutputTokens ?? request.DefaultOutputCap);
        var limit = request.Lengthy ? _access.Timeout * LengthyTimeFactor : _access.Timeout;
        var first = new Attempts(call, request.Estimate(), limit, deadline);
        try
        {
            var reply = await SendAsync(connection, first);
            if (reply.Problem == ModelReply.Truncated)
            {
                reply = await TryWithMoreRoomAsync(connection, first) ?? reply;
            }

            // What was cut is asked again by --resume, when the user has made room for it.
            if (!reply.IsCut)
            {
                _run.Journal.Add(key, reply);
            }

            return reply;
        }
        catch (Fault fault)
        {
            return ModelReply.Failed(fault.Message);
        }
        catch (BudgetSpentException) when (first.LastFault is { MayBeBilled: true } fault)
        {
            return ModelReply.Failed(fault.Message);
        }
    }

    /// <returns>Null when the model or the budget has no more room, or the call failed.</returns>
    private async Task<ModelReply?> TryWithMoreRoomAsync(Connection connection, Attempts first)
    {
        var cap = Math.Min(first.Call.OutputCap * SecondTryFactor, Math.Min(LargestCap, connection.LargestCap));
        if (cap <= first.Call.OutputCap)
        {
            return null;
        }

        // A model that has filled one cap may fill the next, so the budget must have room for all of it.
        var estimate = first.Estimate with { Output = cap };
        var call = new Call(first.Call.Request, cap);
        try
        {
            return await SendAsync(
                connection, new Attempts(call, estimate, first.Limit * SecondTryFactor, first.Deadline));
        }
        catch (Exception error) when (error is Fault or BudgetSpentException)
        {
            return null;
        }
    }

    /// <exception cref="Fault">The call failed for good, and the run goes on.</exception>
    private async Task<ModelReply> SendAsync(Connection connection, Attempts attempts)
    {
        var cancellation = attempts.Deadline?.Token ?? _run.Stopping;
        try
        {
            await attempts.TakeSlotAsync(_run.CallSlots, cancellation);
            _resilience.Current.Value = attempts;
            return await connection.SendAsync(attempts.Call, cancellation);
        }
        catch (Fault fault) when (fault.Kind == FaultKind.Fatal)
        {
            _run.Stop($"{connection.Identity} refused the run: {fault.Message}");
            throw new OperationCanceledException(_run.Stopping);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // Each SDK has exceptions of its own for a call that was cancelled.
            throw new OperationCanceledException(cancellation);
        }
        finally
        {
            attempts.ReleaseSlot();
        }
    }
}
