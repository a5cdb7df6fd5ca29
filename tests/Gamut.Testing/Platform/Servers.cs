using System.Globalization;
using Xunit;

namespace Gamut.Testing;

/// <summary>Throwaway servers on free loopback ports, not yet started. Asking for one that is not installed skips the test.</summary>
public static class Servers
{
    /// <summary>A script from GAMUT_TOOLS, else from ../shared/tools.</summary>
    public static string Tool(string name)
    {
        var path = Path.Combine(Environment.GetEnvironmentVariable("GAMUT_TOOLS") ?? Repository.PathOf("../shared/tools"), name);
        Assert.SkipUnless(File.Exists(path), $"The {name} script is absent: set GAMUT_TOOLS to its folder.");
        return path;
    }

    public static ChildProcess RabbitMq(string folder)
    {
        Assert.SkipUnless(Directory.Exists("/usr/lib/rabbitmq"), "rabbitmq-server is not installed.");
        var port = Text(Ports.Free(3));
        return new ChildProcess("RabbitMQ", Tool("rabbitmq"), [folder, port], "completed with") { Url = $"amqp://guest:guest@127.0.0.1:{port}" };
    }

    public static ChildProcess Redis()
    {
        var port = Text(Ports.Free());
        return new ChildProcess("Redis", Programs.Require("redis-server"), ["--bind", "127.0.0.1", "--port", port, "--save", ""], "Ready to accept")
        {
            Url = $"127.0.0.1:{port}",
        };
    }

    /// <summary>A test double that speaks MongoDB's protocol. It is not MongoDB.</summary>
    public static ChildProcess MongoStandIn(string folder)
    {
        Programs.Require("node");
        var port = Text(Ports.Free());
        return new ChildProcess("MongoDB", Tool("mongodb-stand-in"), [port, folder], "ready mongodb")
        {
            Url = $"mongodb://127.0.0.1:{port}/?directConnection=true",
            StartsAlone = true,
        };
    }

    private static string Text(int port) => port.ToString(CultureInfo.InvariantCulture);
}
