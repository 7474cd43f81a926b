// Adds the command tareClasspath, which describes each project that holds one of the files listed in "sources"; with
// none listed, every project. It reaches sbt as one line, so its statements end in semicolons. Tare fills in
// the words in capitals.
Global / commands += Command.command("tareClasspath") { start =>
  val build = Project.extract(start);
  val answers = new File(new java.net.URI("ANSWERS"));
  val sources = IO.readLines(answers / "sources").map(file);
  build.structure.allProjectRefs.foldLeft(start) { (state, ref) =>
    def get[T](task: TaskKey[T]): T = build.runTask(task, state)._2;
    val known = build.structure.allProjects(ref.build).filter(_.id == ref.project).flatMap(_.configurations);
    def holds(config: Configuration, source: File) = build.getOpt(ref / config / unmanagedSourceDirectories)
      .exists(_.exists(folder => IO.relativize(folder.getCanonicalFile, source.getCanonicalFile).isDefined));
    val owned = sources.flatMap(source => (Seq(Compile, Test) ++ known).find(holds(_, source)).map(source -> _));
    val configs = if (sources.isEmpty) known.filter(_ == Compile) else owned.map(_._2).distinct;
    if (configs.nonEmpty) {
      val jmh = known.find(_.name == "jmh");
      val fork = get(ref / jmh.getOrElse(configs.head) / run / forkOptions);
      val path = configs.flatMap(config => get(ref / (if (config == Compile) Runtime else config) / fullClasspath)) ++
        jmh.toSeq.flatMap(config => get(ref / config / externalDependencyClasspath));
      IO.writeLines(answers / (ref.project + ".module"),
        Seq("module " + fork.workingDirectory.getOrElse(build.get(ref / baseDirectory)), "runtime " + sys.props("java.home")) ++
        fork.javaHome.map("toolchain " + _) ++
        owned.map("source " + _._1) ++
        configs.flatMap(config => get(ref / config / exportedProducts)).map(entry => "output " + AS_FILE) ++
        path.map(entry => "path " + AS_FILE) ++
        fork.envVars.map(variable => "env " + variable._1 + "=" + variable._2) ++
        fork.runJVMOptions.map("option -jvmArgs " + _))
    };
    state
  }
}
