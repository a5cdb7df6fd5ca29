using Gamut.Trials;

namespace Gamut.Platform.Tests;

/// <summary>Short runs of the trials. Each prints its findings.</summary>
[Collection(nameof(Distributed))]
public sealed class FaultTrialTests(Distributed fixture)
{
    [Fact]
    public async Task Nothing_is_lost_or_doubled_when_a_worker_a_silo_the_broker_and_the_store_are_killed() =>
        Assert.True(await new FaultTrial(await fixture.GetAsync(), seed: 1).RunAsync(jobs: 40, kills: 4));
}

public sealed class ExhaustionTrialTests
{
    [Fact]
    public async Task A_full_disk_refuses_uploads_and_loses_none() => Assert.True(await DiskTrial.RunAsync());

    [Fact]
    public async Task Input_past_each_limit_is_refused_within_a_cap_on_memory() => Assert.True(await LimitsTrial.RunAsync(Wait.Limit));
}
