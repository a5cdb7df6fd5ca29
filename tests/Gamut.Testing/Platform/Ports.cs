using System.Net;
using System.Net.Sockets;

namespace Gamut.Testing;

public static class Ports
{
    // Below the range that the system gives to outgoing connections, so a port stays free while its server is down.
    private static int _next = Random.Shared.Next(12000, 31000);

    /// <summary>The first of some consecutive loopback ports that nothing listens on.</summary>
    public static int Free(int count = 1)
    {
        while (true)
        {
            var first = Interlocked.Add(ref _next, count) - count;
            if (Enumerable.Range(first, count).All(IsFree))
            {
                return first;
            }
        }
    }

    private static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
