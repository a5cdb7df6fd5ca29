return await Gamut.Hosting.PlatformHost.RunAsync(args, new Gamut.Monitoring.MonitoringService());
