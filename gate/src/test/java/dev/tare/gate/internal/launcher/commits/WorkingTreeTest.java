package dev.tare.gate.internal.launcher.commits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.Git;
import dev.tare.jmh.internal.process.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real repositories in the states in which git itself overlooks something. */
class WorkingTreeTest {
    @TempDir
    Path folder;

    private void sh(String script) {
        Processes.Exit exit = Processes.run(
                List.of(
                        "sh",
                        "-ec",
                        "git() { command git -c user.name=T -c user.email=t@localhost -c commit.gpgsign=false"
                                + " -c protocol.file.allow=always \"$@\"; }; " + script),
                folder);
        assertThat(exit.code()).as(exit.err()).isZero();
    }

    @BeforeEach
    void twoCommits() {
        sh("git init -q origin; cd origin; git config uploadpack.allowFilter true;"
                + " for n in 1 2; do echo $n >a; echo $n >b; echo $n >c; git add .; git commit -qm $n; done");
    }

    @Test
    void filesThatGitIsToldNotToLookAtAreLookedAt() {
        sh("cd origin; git update-index --assume-unchanged a c; git update-index --skip-worktree b;"
                + " echo 3 >a; echo 3 >b");

        assertThat(WorkingTree.changes(new Git(folder.resolve("origin")))).containsExactly("a", "b");
    }

    @Test
    void soIsASubmoduleThatIsToBeIgnored() {
        sh("git init -q top; cd top; git submodule -q add ../origin lib;"
                + " git config -f .gitmodules submodule.lib.ignore dirty;"
                + " git add .; git commit -qm top; echo 3 >lib/a");

        assertThat(WorkingTree.changes(new Git(folder.resolve("top")))).containsExactly("lib");
    }

    @Test
    void aStatusThatFailsIsAnError() {
        sh("echo damaged >origin/.git/index");

        assertThatThrownBy(() -> WorkingTree.changes(new Git(folder.resolve("origin"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("git status failed");
    }

    @Test
    void aPartialCloneGivesAWholeCheckoutOrAnError() throws IOException {
        sh("for name in online offline; do git clone -q --filter=blob:none \"file://$PWD/origin\" $name; done;"
                + " git -C offline remote set-url origin \"$PWD/nowhere\"");
        Checkout.write(Revision.named(new Git(folder.resolve("online")), "HEAD^"), folder.resolve("whole"));

        assertThat(folder.resolve("whole/a")).hasContent("1");
        assertThatThrownBy(() -> Checkout.write(
                        Revision.named(new Git(folder.resolve("offline")), "HEAD^"), folder.resolve("broken")))
                .hasMessageContaining("no content for a, b and c");
    }
}
