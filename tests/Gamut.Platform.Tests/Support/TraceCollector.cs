using System.Collections.Concurrent;
using System.Text;

namespace Gamut.Platform.Tests;

public sealed record TraceSpan(string Service, string TraceId, string Id, string ParentId, string Name);

/// <summary>Receives spans over OTLP/HTTP. The field numbers are those of opentelemetry/proto/trace/v1.</summary>
public sealed class TraceCollector : IDisposable
{
    private readonly MockServer _server;

    public TraceCollector() => _server = new MockServer(Receive);

    public ConcurrentQueue<TraceSpan> Spans { get; } = [];

    public string[] Settings => [$"OTEL_EXPORTER_OTLP_ENDPOINT={_server.Url}", "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf", "OTEL_BSP_SCHEDULE_DELAY=500"];

    public void Dispose() => _server.Dispose();

    /// <summary>The length-delimited fields of a protobuf message that have this number.</summary>
    private static IEnumerable<byte[]> Fields(byte[] message, int number)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            var bytes = (tag & 7) switch
            {
                0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                1 => reader.ReadBytes(8),
                5 => reader.ReadBytes(4),
                _ => reader.ReadBytes(reader.Read7BitEncodedInt()),
            };
            if (tag >> 3 == number)
            {
                yield return bytes;
            }
        }
    }

    private static string Text(byte[] message, int number) => Encoding.UTF8.GetString(Fields(message, number).Single());

    private static string Hex(byte[] message, int number) => Convert.ToHexStringLower(Fields(message, number).SingleOrDefault([]));

    private string Receive(string path, byte[] body)
    {
        foreach (var resource in path == "/v1/traces" ? Fields(body, 1) : [])
        {
            var service = Text(Fields(Fields(Fields(resource, 1).Single(), 1).Single(attribute => Text(attribute, 1) == "service.name"), 2).Single(), 1);
            foreach (var span in Fields(resource, 2).SelectMany(scope => Fields(scope, 2)))
            {
                Spans.Enqueue(new TraceSpan(service, Hex(span, 1), Hex(span, 2), Hex(span, 4), Text(span, 5)));
            }
        }

        return null;
    }
}
