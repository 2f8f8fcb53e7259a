assert dev.liegen.internal.cli.Main.run(new StringWriter(), new StringWriter(), 'init', basedir.path) == 0
