package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FalseAlarmsTest {
    @TempDir
    Path root;

    private void check(String text, String... expected) throws ProjectException {
        assertEquals(List.of(expected), new Fixture(root, text).problems(), text);
    }

    @Test
    void styleChecksAreFollowedInAllTheirForms() throws ProjectException {
        check(":- style_check([-singleton, -(discontiguous)]). a(X). b. a(Y).");
        check(":- no_style_check(single_var). a(X). :- style_check(single_var). a(Y).", "singleton Y");
        check(":- no_style_check(all). a(X). b. a(Y).");
    }

    @Test
    void loadedFilesInheritStyleChecksAndOnlyIncludedOnesPassThemBack() throws ProjectException {
        check(
                ":- style_check(-singleton). :- [a]. :- style_check(+singleton). :- [b].\n//- a.pl\na(X).\n//- b.pl\nb(Y).",
                "singleton Y");
        check(
                ":- [a]. m(X). :- include(b). m(Y).\n//- a.pl\n:- style_check(-singleton).\n//- b.pl\n:- style_check(-singleton).",
                "singleton X");
    }

    @Test
    void anExpectedDialectBringsItsPredicatesOperatorsAndLibraries() throws ProjectException {
        check(
                ":- expects_dialect(old). :- use_module([library(between), library(apply)]). p(L) :- numlist(3, L), bb_put(block a, L), nosuch.",
                "undefined nosuch");
    }

    @Test
    void hooksAndUndocumentedPredicatesCanBeCalled() throws ProjectException {
        check("p(X) :- user:portray(X), file_search_path(X, _), '$append'(X, X, _).");
    }

    @Test
    void aNameWithADollarIsUndefinedOnlyIfItNearlyIsOneOfTheProgram() throws ProjectException {
        check("'$counter'(0). p(X) :- '$conuter'(X).", "undefined '$conuter'");
        check(":- dynamic '$seen'/1. p(X) :- '$sen'(X).", "undefined '$sen'");
        check("'$append'(X, Y) :- '$append'(X, [], Y).");
        check("'$appends'(_). append(_, _, _). p(X) :- '$append'(X, X, _).");
        check("'$members'(_, _). p(X) :- system:'$member'(X, _).");
    }

    @Test
    void flagsOfTheSyntaxAreFollowed() throws ProjectException {
        check(":- set_prolog_flag(allow_dot_in_atom, true). p(X) :- java.util(X). java.util(_).");
        check(":- set_prolog_flag(rational_syntax, natural). :- op(400, xfx, of). p(1/2 of a, b).");
    }

    @Test
    void operatorsHoldFromWhereTheyAreDeclared() throws ProjectException {
        check(":- [a]. :- op(200, fy, ~). :- [b].\n//- a.pl\n:- op(900, fx, ~).\n//- b.pl\nb(~ ~x + y).");
        check(":- op(200, fy, ~). later :- [a]. :- [b].\n//- a.pl\n:- op(900, fx, ~).\n//- b.pl\nb(~ ~x).");
        check("ops :- op(700, xfx, has). :- ops. a has b.");
    }

    @Test
    void searchPathsAreFollowed() throws ProjectException {
        String module = "\n//- lib/cfg.pl\n:- module(cfg, [op(100, xfx, tagged)]).";
        check(
                "user:file_search_path(home, lib). :- use_module(home(cfg)). a tagged b. c :- d." + module,
                "undefined d");
        check("p(_). :- p(D), assertz(user:file_search_path(library, D)). :- use_module(library(cfg)). a tagged b."
                + module);
    }

    @Test
    void whatExpansionRewritesIsLeftAlone() throws ProjectException {
        check("term_expansion((A -> B), rule(A, B)). rain -> wet. a :- rule(_, _), b.", "undefined b");
        check(":- use_module(m). x ---> y. a. x ---> z. b :- x(_).\n//- m.pl\n:- module(m, [op(1200, xfx, --->)]).\n"
                + "user:term_expansion(T, C) :- rule(T, C). rule((H ---> _), H).");
        check("goal_expansion(twice(G), (G, G)). a :- twice(true), b.", "undefined b");
        check(
                ":- use_module(library(macros)).\n#define(n, 3). #define(item, kept(1)). #define(say, write(hi)).\n"
                        + "#item.\na(X) :- X is #n + 1, #say.\nb :- kept(_), c.",
                "undefined c");
    }

    @Test
    void aMissingLibraryGivesOneMessage() throws ProjectException {
        check(
                ":- use_module(library(no)). :- [a]. x ==> y. b :- c.\n//- a.pl\n:- use_module(library(no)). y ==> z. d :- e.",
                "missing_file library(no)");
        check(":- use_module(library(no), [c/0]). b :- c, d.", "missing_file library(no)", "undefined d");
    }

    @Test
    void oneCauseGivesOneMessage() throws ProjectException {
        check("a :- b. c :- b.", "undefined b");
        check("a(x has y). b(z has w).", "syntax has");
        Fixture hooks = new Fixture(root, "a :- b, c.\n//- y.pl\nb. c.\n//- z.pl\nb. c.");
        assertEquals(
                List.of(
                        "b/0 and c/0 are not defined in this program, but in y.pl and z.pl. Load the file that is meant."),
                hooks.analysis.diagnostics().stream().map(Diagnostic::message).toList());
    }

    @Test
    void whatCannotBeKnownIsSaidOnce() throws ProjectException {
        check("p(_). :- p(F), consult(F). a :- b, c.", "unchecked F");

        check(
                ":- op(500, xfy, v). go(S) :- read(S, _). read(_, _).\n//- problems/a.pl\nf(a v b).\n//- problems/b.pl\nf(X).",
                "unchecked ");
    }

    @Test
    void anImportMustBeExported() throws ProjectException {
        check(":- use_module(m, [a/0, b/0]).\n//- m.pl\n:- module(m, [a/0]). a. b.", "import b");
    }

    @Test
    void aCommentOrTheSettingsSilenceACheck() throws Exception {
        check(
                "% hornbook: ignore singleton\na(X) :- b.\na(Y). % hornbook: ignore singleton\na(Z).",
                "undefined b", "singleton Z");
        check("a. % hornbook: ignore singeltons", "comment hornbook: ignore singeltons");
        Files.writeString(root.resolve("hornbook.toml"), "ignore = ['singleton']");
        check("a(X) :- b.", "undefined b");
        Files.writeString(root.resolve("hornbook.toml"), "ignore = ['nothing']");
        assertThrows(ProjectException.class, () -> Project.open(root));
    }

    @Test
    void aCapitalInAFactIsTakenForAName() throws ProjectException {
        Fixture fixture = new Fixture(root, "pilot(Mara).");
        assertEquals(
                "pilot(mara).",
                fixture.after(
                        fixture.analysis.diagnostics().get(0).fixes().get(0).edits()));
    }

    @Test
    void otherLanguagesInAndBesideAProgramAreLeftAlone(@TempDir Path folder) throws Exception {
        assertEquals(
                List.of("unchecked :- use_package(clpq)."),
                new Fixture(folder, ":- use_package(clpq).\np(X) :- X .=. 1.\n").problems());
        assertEquals(
                List.of("singleton Z"),
                new Fixture(
                                folder,
                                "term_expansion(a, b).\nbegin_rules.\nend_rules.\n:- begin_rules.\np(X).\nq.\np(Y).\n:- end_rules.\nr(Z).\n")
                        .problems());
        assertEquals(
                List.of("undefined tall"),
                new Fixture(folder, "clause(_, _).\nprove(G) :- clause(G, _).\npet :- small, tall.\naskable(small).\n")
                        .problems());
    }
}
