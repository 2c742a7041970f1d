package io.geobin.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code geobin} command. */
@Command(
    name = "geobin",
    description =
        "Bins point events by place and time, and draws the maps. Start with: geobin demo",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Geobin.Version.class)
public final class Geobin {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          RunCommand.class,
          InitCommand.class,
          CheckCommand.class,
          ProduceCommand.class,
          TailCommand.class,
          QueryCommand.class,
          DrawCommand.class,
          AlertsCommand.class,
          ExportCommand.class,
          RenderCommand.class,
          ServeCommand.class,
          TimelapseCommand.class,
          ImportCommand.class);

  private Geobin() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    int code =
        commandLineFor(args)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setExecutionStrategy(
                parsed -> {
                  if (parsed.hasSubcommand() && !parsed.subcommand().isUsageHelpRequested()) {
                    Logging.start();
                  }
                  return new CommandLine.RunLast().execute(parsed);
                })
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> FailureReporter.report(failure))
            .execute(args);
    System.exit(code);
  }

  /** Adds only the command that is named, if one is, as picocli is slow to inspect each. */
  private static CommandLine commandLineFor(String[] args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    var commandLine = new CommandLine(new Geobin());
    (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
    return commandLine;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"geobin " + Geobin.class.getPackage().getImplementationVersion()};
    }
  }
}
