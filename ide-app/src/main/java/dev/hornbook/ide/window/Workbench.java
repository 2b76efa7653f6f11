package dev.hornbook.ide.window;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.help.Manual;
import dev.hornbook.ide.bugs.BugActions;
import dev.hornbook.ide.bugs.BugModel;
import dev.hornbook.ide.callgraph.CallGraphModel;
import dev.hornbook.ide.callgraph.CallGraphPane;
import dev.hornbook.ide.console.ConsoleModel;
import dev.hornbook.ide.console.ConsolePane;
import dev.hornbook.ide.console.RunActions;
import dev.hornbook.ide.debug.DebugActions;
import dev.hornbook.ide.debug.DebuggerModel;
import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.explorer.ProjectModel;
import dev.hornbook.ide.explorer.ProjectPane;
import dev.hornbook.ide.insight.Annotations;
import dev.hornbook.ide.insight.ArgumentHints;
import dev.hornbook.ide.insight.Insight;
import dev.hornbook.ide.insight.InsightActions;
import dev.hornbook.ide.insight.Jumping;
import dev.hornbook.ide.insight.OutlineModel;
import dev.hornbook.ide.insight.OutlinePane;
import dev.hornbook.ide.insight.OwnPages;
import dev.hornbook.ide.insight.Refactoring;
import dev.hornbook.ide.insight.Restructuring;
import dev.hornbook.ide.manual.ManualModel;
import dev.hornbook.ide.manual.ManualPane;
import dev.hornbook.ide.problems.ProblemSigns;
import dev.hornbook.ide.problems.Problems;
import dev.hornbook.ide.problems.ProblemsModel;
import dev.hornbook.ide.problems.ProblemsPane;
import dev.hornbook.ide.programs.CurrentProgram;
import dev.hornbook.ide.programs.ProgramChooser;
import dev.hornbook.ide.project.BuildAction;
import dev.hornbook.ide.project.CurrentProject;
import dev.hornbook.ide.project.ProjectSettingsDialog;
import dev.hornbook.ide.search.SearchModel;
import dev.hornbook.ide.search.SearchPane;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Actions.Menu;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.testing.TestSigns;
import dev.hornbook.ide.testing.TestsModel;
import dev.hornbook.ide.testing.TestsPane;
import dev.hornbook.ide.typing.TypingActions;
import dev.hornbook.ide.versions.Conflicts;
import dev.hornbook.ide.versions.GitChanges;
import dev.hornbook.ide.versions.HistoryDialog;
import dev.hornbook.ide.versions.LocalHistory;
import dev.hornbook.ide.workspace.Changes;
import dev.hornbook.ide.workspace.OutsideChanges;
import dev.hornbook.ide.workspace.Saving;
import dev.hornbook.ide.workspace.Visits;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import dev.hornbook.project.analysis.index.Symbol;
import dev.hornbook.project.files.StateFile;
import dev.hornbook.project.files.UserFolder;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;

/** What the window shows while a project is open. A new pane or editor feature is added here. */
final class Workbench implements AutoCloseable {
    @FXML
    private HBox fileTools;

    @FXML
    private HBox programTools;

    @FXML
    private HBox runTools;

    @FXML
    private HBox windowTools;

    private final BorderPane view = Controls.layout(this, "workbench.fxml", BorderPane.class);

    private final CompletableFuture<Boolean> drawn = new CompletableFuture<>();

    /** Only background threads wait for it. Loading it would slow the first frame down, so that comes first. */
    private final CompletableFuture<Catalog> catalog = drawn.thenApplyAsync(any -> Catalog.load());

    private final Problems problems = new Problems();
    private final ManualPane manual;
    private final Background examples;
    private final TestsModel tests;
    private final BugModel bugs;
    private final Actions actions;
    private final Dock dock;
    private final Background analysis;
    private final Background rechecking;
    private final Background searching;
    private final Background versions;
    private final ConsoleModel console;
    private final ConsolePane consolePane;

    Workbench(
            Shell shell,
            Workspace workspace,
            Saving saving,
            Visits visits,
            OutsideChanges outside,
            UserFolder user,
            StateFile settings) {
        actions = shell.actions();
        analysis = new Background("analysis", shell.notices()::tell);
        rechecking = new Background("rechecking", shell.notices()::tell);
        searching = new Background("search", shell.notices()::tell);
        versions = new Background("versions", shell.notices()::tell);
        examples = new Background("examples", shell.notices()::tell);
        ManualModel pages = new ManualModel(examples);
        manual = new ManualPane(pages);
        CurrentProject current = new CurrentProject(workspace, problems, shell.disk());
        Changes changes = new Changes(workspace);
        Insight insight = new Insight(workspace, current.project(), this::analyzer, analysis, shell.dialogs()::error);
        insight.onChange(() -> {
            if (drawn.complete(true)) {
                searching.get(() -> Manual.load(catalog.join().all()), pages::setManual);
            }
        });
        SearchPane search = new SearchPane(new SearchModel(workspace, changes, shell.dialogs(), searching), workspace);
        CurrentProgram program = new CurrentProgram(workspace, current.project(), visits.state(), insight);
        console = new ConsoleModel(workspace, program, visits.state(), problems, shell.notices(), searching);
        consolePane = new ConsolePane(console, shell, then -> insight.ask(this::callable, then));

        Editors editors = new Editors(workspace, saving, current.dialect(), shell);
        EditorActions editing = new EditorActions(editors, workspace, shell);
        editing.define(changes);
        TypingActions.define(editors, editing, shell);
        Annotations.install(insight, workspace, editors, problems, rechecking);
        ProblemSigns.install(problems, editors);
        Conflicts.install(editors, workspace, shell);

        dock = new Dock(editors.view(), settings);
        ProjectPane files =
                new ProjectPane(new ProjectModel(workspace, shell.disk(), outside::watch), workspace, shell);
        dock.add(files.pane(), actions).keys("Alt+1");
        editing.add(Menu.GO, 2, "go.reveal", "Reveal in the Project Pane", editor -> {
            files.reveal();
            dock.focus(ProjectPane.ID);
        });
        dock.add(new OutlinePane(new OutlineModel(insight, workspace), workspace).pane(), actions)
                .keys("Alt+2");
        dock.add(consolePane.pane(), actions).keys("Alt+3");
        ProblemsModel listed = new ProblemsModel(problems, program.program(), workspace);
        dock.add(new ProblemsPane(listed, workspace, text -> manual.explaining(text, dock)).pane(), actions)
                .keys("Alt+4");
        dock.add(search.pane(), actions).keys("Alt+5");
        dock.add(manual.pane(), actions).keys("Alt+6");
        tests = new TestsModel(program, new Background("tests", shell.notices()::tell));
        TestsPane testsPane = new TestsPane(tests, workspace, shell);
        dock.add(testsPane.pane(), actions);
        insight.onChange(() -> insight.ask(Analysis::tests, tests::list));
        dock.add(new CallGraphPane(new CallGraphModel(insight, workspace)).pane(), actions);
        console.linkTo(text -> manual.explaining(text, dock), () -> dock.focus(ProblemsPane.ID));
        OwnPages.install(insight, manual, pages);
        BuildAction.define(shell, current.project(), saving, searching);
        dock.title(ProblemsPane.ID).bind(listed.title());
        editing.add(Menu.GO, 4, "go.nextProblem", "Next Problem", editor -> listed.step(1))
                .keys("Shortcut+J");
        editing.add(Menu.GO, 4, "go.previousProblem", "Previous Problem", editor -> listed.step(-1))
                .keys("Shortcut+Shift+J");

        DebuggerModel debugging = new DebuggerModel(console, visits.state());
        InsightActions.define(
                editors,
                editing,
                new Jumping(insight, workspace, shell, dock, search, pages),
                new Refactoring(insight, workspace, changes, shell, debugging::renamed),
                new Restructuring(insight, workspace, changes, shell, debugging::renamed));

        new ArgumentHints(
                        insight, editors, shell.overlay(), () -> catalog.join().all())
                .install(editing);
        RunActions running = new RunActions(console, consolePane, current.project(), actions, dock);
        runTools.getChildren().setAll(running.tools());

        DebugActions debugActions = new DebugActions(debugging, shell, workspace, editors, dock);
        runTools.getChildren().add(2, debugActions.install(running::chosenGoal, consolePane::takeInput));
        runTools.getChildren().add(debugActions.stepButtons());
        programTools.getChildren().add(ProgramChooser.create(program, shell, workspace));
        manual.onDebug(example -> {
            dock.show(ConsolePane.ID);
            debugging.debug(example);
        });
        defineProjectActions(shell, workspace, current);
        Consumer<String> debugTest = goal -> {
            dock.show(ConsolePane.ID);
            debugging.debug(goal, true);
        };
        testsPane.define(actions, dock, debugTest);
        bugs = new BugModel(program, workspace, changes, shell, new Background("diagnosis", shell.notices()::tell));
        new BugActions(bugs, console, shell, dock).install(workspace, consolePane, testsPane);
        new TestSigns(tests, dock, debugTest).install(editors);
        new GitChanges(shell, versions).install(editors, editing, workspace);
        new HistoryDialog(new LocalHistory(user.path().resolve("history")), shell).install(workspace, editing);
        editors.setTabMenu(
                "file.close",
                "file.closeOthers",
                "file.closeAll",
                "",
                "view.split",
                "view.moveTab",
                "",
                "go.reveal",
                "file.copyPath",
                "",
                "file.history",
                "file.gitCompare");
        view.setCenter(dock.view());
        view.setBottom(new StatusBar(workspace, current.dialect(), debugging.advice(), insight.progress()).view());
    }

    Node view() {
        return view;
    }

    Dock dock() {
        return dock;
    }

    /** Call it once all actions are defined. */
    void fillToolBar() {
        fill(fileTools, "file.new", "file.save", "go.back", "go.forward");
        fill(windowTools, "view.palette", "view.theme");
    }

    private void fill(HBox tools, String... ids) {
        for (String id : ids) {
            tools.getChildren().add(Controls.iconButton(actions.get(id)));
        }
    }

    private void defineProjectActions(Shell shell, Workspace workspace, CurrentProject current) {
        Runnable editSettings =
                () -> new ProjectSettingsDialog(shell, current.project().get())
                        .show(saved -> workspace.changedOnDisk(Set.of(saved.settingsFile())));
        actions.add(Menu.FILE, 5, "file.projectSettings", "Project Settings…", editSettings)
                .when(current.project()
                        .map(project -> project.loneFile() == null)
                        .orElse(false));
        actions.add(Menu.EDIT, 3, "edit.search", "Find in Project…", () -> dock.focus(SearchPane.ID))
                .keys("Shortcut+Shift+F")
                .when(workspace.root().isNotNull());
        actions.add(Menu.HELP, 2, "help.search", "Search the Manual…", () -> dock.focus(ManualPane.ID))
                .keys("Shift+F1")
                .when(workspace.root().isNotNull());
        actions.all().stream()
                .filter(action -> action.id().startsWith("pane."))
                .forEach(action -> action.when(workspace.root().isNotNull()));
    }

    private Analyzer analyzer(Project project) {
        return new Analyzer(project, catalog.join().all(), catalog.join()::librarySource);
    }

    private List<Indicator> callable(Analysis snapshot) {
        return Stream.concat(
                        snapshot.symbols("").stream().map(Symbol::indicator),
                        catalog.join().all().stream()
                                .filter(Declaration::autoloaded)
                                .map(Declaration::indicator))
                .toList();
    }

    @Override
    public void close() {
        consolePane.close();
        console.close();
        tests.close();
        bugs.close();
        examples.close();
        analysis.close();
        rechecking.close();
        searching.close();
        versions.close();
    }
}
