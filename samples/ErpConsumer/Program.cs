using System.Text.Json;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

// Prints the platform's events, as an ERP would take them.
if (args is not [var address, .. var rest] || rest.Length > 1)
{
    Console.Error.WriteLine("usage: ErpConsumer amqp://USER:PASSWORD@HOST:PORT [ROUTING_PATTERN]    such as leeds.gamut.alert.*");
    return 2;
}

const string Exchange = "gamut.events";
const string Queue = "sample-erp";
await using var connection = await new ConnectionFactory { Uri = new Uri(address) }.CreateConnectionAsync();
await using var channel = await connection.CreateChannelAsync();
await channel.ExchangeDeclareAsync(Exchange, ExchangeType.Topic, durable: true);

// A durable queue keeps the events that come while this program is not running.
await channel.QueueDeclareAsync(Queue, durable: true, exclusive: false, autoDelete: false);
await channel.QueueBindAsync(Queue, Exchange, rest is [var pattern] ? pattern : "#");

// An event can arrive twice, with the same id. A real consumer keeps these ids in its database.
var seen = new HashSet<string>();
var consumer = new AsyncEventingBasicConsumer(channel);
consumer.ReceivedAsync += async (_, delivery) =>
{
    var raised = JsonElement.Parse(delivery.Body.Span);
    if (seen.Add(raised.GetProperty("id").GetString()!))
    {
        Console.WriteLine($"{delivery.RoutingKey} {raised}");
    }

    await channel.BasicAckAsync(delivery.DeliveryTag, multiple: false);
};
await channel.BasicConsumeAsync(Queue, autoAck: false, consumer);
Console.WriteLine("Waiting for events. Press Ctrl+C to stop.");
await Task.Delay(Timeout.Infinite);
return 0;
