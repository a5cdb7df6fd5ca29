using System.Diagnostics;
using System.Diagnostics.Metrics;
using Gamut.Colorimetry;
using Gamut.Storage;
using MassTransit;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gamut.Hosting;

/// <summary>The one policy for every consumer: what retries, what fails a job, and what is parked.</summary>
internal sealed partial class Deliveries(Store store, Ledger ledger, BusSettings settings, IHostApplicationLifetime lifetime, ILogger<Deliveries> log)
    : IDisposable
{
    /// <summary>How many processes may end in the middle of one message before it is taken for the cause.</summary>
    private const int MostInterruptions = 5;

    private static readonly DocumentSet<Attempt> Attempts = new("attempts", attempt => attempt.Id);

    private static readonly Histogram<double> Durations = Telemetry.Meter.CreateHistogram(
        "gamut.stage.duration", "s", "Time to handle a message, by stage and outcome.", tags: null,
        new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120] });

    private static readonly Counter<long> Retries = Telemetry.Meter.CreateCounter<long>("gamut.stage.retries", description: "Tries repeated after a fault.");

    private readonly SemaphoreSlim _suspects = new(1);

    public async Task HandleAsync<T>(string queue, ConsumeContext<T> context, IConsumer<T> consumer)
        where T : class
    {
        var delivery = new Delivery(context.MessageId ?? Guid.NewGuid(), queue, context.Message, Origin.Of(context.Headers), () => consumer.Consume(context));
        var repeated = context.ReceiveContext.Redelivered || context.Headers.TryGetHeader(Origin.ResentHeader, out _);
        var started = Stopwatch.GetTimestamp();
        using var activity = Telemetry.Activities.StartActivity(typeof(T).Name);
        var outcome = await (repeated ? RunCountedAsync(delivery) : RunAsync(delivery));
        activity?.SetTag("gamut.document", delivery.Origin?.Id).SetStatus(outcome == "done" ? ActivityStatusCode.Ok : ActivityStatusCode.Error, outcome);
        Durations.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, new("stage", typeof(T).Name), new("queue", queue), new("outcome", outcome));
        if (delivery.Origin is { } origin)
        {
            ledger.Handled(origin, delivery.Id, queue);
        }
    }

    public void Dispose() => _suspects.Dispose();

    /// <summary>
    /// A message that kills its process, by exhausting memory for one, would come back for ever. So repeats are counted
    /// in the store, and those that were interrupted before run one at a time, so that the count falls on the cause.
    /// </summary>
    private async Task<string> RunCountedAsync(Delivery delivery)
    {
        var suspect = await PatientlyAsync(() => store.FindAsync(Attempts, delivery.Key)) is not null;
        if (suspect)
        {
            await _suspects.WaitAsync(lifetime.ApplicationStopping);
        }

        try
        {
            var (attempt, _) = await PatientlyAsync(() =>
                store.UpdateAsync(Attempts, delivery.Key, before => new(new Attempt(delivery.Key, (before?.Count ?? 0) + 1))));
            var outcome = attempt!.Count > MostInterruptions
                ? await ParkAsync(delivery, new InvalidOperationException($"The service stopped {MostInterruptions} times while it handled this message."))
                : await RunAsync(delivery);
            await PatientlyAsync(() => store.DeleteAsync(Attempts, delivery.Key));
            return outcome;
        }
        finally
        {
            if (suspect)
            {
                _suspects.Release();
            }
        }
    }

    private async Task<string> RunAsync(Delivery delivery)
    {
        for (var retries = 0; ; retries++)
        {
            try
            {
                await PatientlyAsync(delivery.Consume);
                return "done";
            }
            catch (InvalidInputException refusal) when (Jobs.IsStep(delivery.Message))
            {
                await PatientlyAsync(() => Jobs.FailAsync(store, delivery.Message, refusal.Message, parked: false));
                LogRefused(delivery.Origin?.Id, refusal.Message);
                return "refused";
            }
            catch (Exception fault) when (!lifetime.ApplicationStopping.IsCancellationRequested)
            {
                if (retries == settings.Retries || fault is InvalidInputException)
                {
                    return await ParkAsync(delivery, fault);
                }

                Retries.Add(1, new KeyValuePair<string, object?>("queue", delivery.Queue));
                LogRetry(delivery.Queue, delivery.Origin?.Id, fault.Message);
                await Task.Delay(settings.RetryDelay * Math.Pow(3, retries), lifetime.ApplicationStopping);
            }
        }
    }

    private async Task<string> ParkAsync(Delivery delivery, Exception fault)
    {
        LogParked(fault, delivery.Queue, delivery.Origin?.Id, delivery.Key);
        await PatientlyAsync(() => ParkedMessages.ParkAsync(store, delivery.Key, delivery.Queue, delivery.Message, fault));
        return "parked";
    }

    private async Task PatientlyAsync(Func<Task> work) => await PatientlyAsync(async () =>
    {
        await work();
        return true;
    });

    /// <summary>Waits out a store outage, however long: it is no fault of the message, and there would be nowhere to park it.</summary>
    private async Task<T> PatientlyAsync<T>(Func<Task<T>> work)
    {
        for (var pause = 100; ; pause = Math.Min(pause * 2, 5000))
        {
            try
            {
                return await work();
            }
            catch (StoreUnavailableException outage)
            {
                LogOutage(outage.Message);
                await Task.Delay(pause, lifetime.ApplicationStopping);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Job {DocumentId} failed: {Reason}")]
    private partial void LogRefused(string? documentId, string reason);

    [LoggerMessage(LogLevel.Warning, "{Queue} will try {DocumentId} again: {Reason}")]
    private partial void LogRetry(string queue, string? documentId, string reason);

    [LoggerMessage(LogLevel.Error, "{Queue} gave up on {DocumentId}, and parked the message as {ParkedId}.")]
    private partial void LogParked(Exception exception, string queue, string? documentId, string parkedId);

    [LoggerMessage(LogLevel.Warning, "Waiting for the store: {Reason}")]
    private partial void LogOutage(string reason);

    private sealed record Delivery(Guid Id, string Queue, object Message, Origin? Origin, Func<Task> Consume)
    {
        public string Key => $"{Id:N}-{Queue}";
    }

    private sealed record Attempt(string Id, int Count);
}
