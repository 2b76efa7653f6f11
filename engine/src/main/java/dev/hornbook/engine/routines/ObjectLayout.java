package dev.hornbook.engine.routines;

import dev.hornbook.engine.database.Callees;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseList;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Link;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.interpret.Inspection;
import dev.hornbook.engine.interpret.TableClient;
import dev.hornbook.engine.machine.Bags;
import dev.hornbook.engine.machine.CodeTable;
import dev.hornbook.engine.machine.GoalShapes;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.KnownResults;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.TermImage;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.wrappers.Determinism;
import dev.hornbook.engine.wrappers.Forwarding;
import dev.hornbook.engine.x64.HotSpot;

/**
 * Where native code finds the fields of the Java objects that the machine leads to, in bytes from their starts. No object moves
 * while native code runs. If a field is renamed, HotSpot counts as having refused, which {@code NativeCodeTest} notices.
 */
final class ObjectLayout {
    /** The four bytes there are the same in all objects of one class. */
    static final int CLASS = 8;

    final int clients;
    final int addresses;
    final int callees;
    final int calleeEntries;
    final int prefixes;
    final int known;
    final int knownRows;
    final int namedGlobals;
    final int controls;
    final int catching;
    final int catchExited;
    final int counting;
    final int disabled;
    final int resume;
    final int inspected;
    final int afterInspection;
    final int clauseDisguised;
    final int shapes;
    final int recentShapes;
    final int forwardTarget;
    final int openBags;
    final int openDepth;
    final int imageCells;
    final int imageSize;
    final int imageVariables;
    final int imageTangled;
    final int imageListEnd;
    final int tableProcedure;
    final int tableArity;
    final int tableRetry;
    final int tableCountdown;
    final int clauses;
    final int listAll;
    final int listIndexes;
    final int listGeneration;
    final int listDeferred;
    final int chainFirst;
    final int chainLive;
    final int linkClause;
    final int linkNext;
    final int storedCells;
    final int storedVariables;
    final int storedTangled;
    final int clauseArguments;
    final int clauseRule;
    final int clauseRepeats;
    final int clauseEntry;
    final int clauseBirth;
    final int clauseDeath;
    final int indexPositions;
    final int indexDeep;
    final int indexBuckets;
    final int indexUnkeyed;
    final int indexAbandoned;
    final int mapKeys;
    final int mapValues;
    final int occursCheck;
    final int cyclesFail;
    final int wordItems;
    final int wordCount;
    final int checkedClauses;
    final int checkedCulprit;
    final int checkedFailed;
    final int checkedExited;

    private final HotSpot hotSpot;

    ObjectLayout(HotSpot hotSpot) throws ReflectiveOperationException {
        this.hotSpot = hotSpot;
        Class<?> controlPoints =
                SharedProgram.class.getDeclaredField("controls").getType();
        Class<?> chain = ClauseList.class.getDeclaredField("all").getType();
        Class<?> index = ClauseList.class.getDeclaredField("indexes").getType().getComponentType();
        clients = offset(CodeTable.class, "clients");
        addresses = offset(CodeTable.class, "addresses");
        callees = offset(Database.class, "callees");
        calleeEntries = offset(Callees.class, "entries");
        prefixes = offset(Symbols.class, "prefixes");
        known = offset(Symbols.class, "known");
        knownRows = offset(KnownResults.class, "rows");
        namedGlobals = offset(SharedProgram.class, "namedGlobals");
        controls = offset(SharedProgram.class, "controls");
        catching = offset(controlPoints, "catching");
        catchExited = offset(controlPoints, "catchExited");
        counting = offset(controlPoints, "counting");
        disabled = offset(controlPoints, "disabled");
        resume = offset(controlPoints, "resume");
        inspected = offset(Callees.class, "procedures");
        afterInspection = offset(Inspection.class, "then");
        clauseDisguised = offset(Clause.class, "disguised");
        shapes = offset(SharedProgram.class, "shapes");
        recentShapes = offset(GoalShapes.class, "recent");
        forwardTarget = offset(Forwarding.class, "target");
        openBags = offset(Bags.class, "bags");
        openDepth = offset(Bags.class, "depth");
        imageCells = offset(TermImage.class, "cells");
        imageSize = offset(TermImage.class, "size");
        imageVariables = offset(TermImage.class, "variables");
        imageTangled = offset(TermImage.class, "tangled");
        imageListEnd = offset(TermImage.class, "listEnd");
        tableProcedure = offset(TableClient.class, "procedure");
        tableArity = offset(TableClient.class, "arity");
        tableRetry = offset(TableClient.class, "retry");
        tableCountdown = offset(TableClient.class, "countdown");
        clauses = offset(Procedure.class, "clauses");
        listAll = offset(ClauseList.class, "all");
        listIndexes = offset(ClauseList.class, "indexes");
        listGeneration = offset(ClauseList.class, "generation");
        listDeferred = offset(ClauseList.class, "deferred");
        chainFirst = offset(chain, "first");
        chainLive = offset(chain, "live");
        linkClause = offset(Link.class, "clause");
        linkNext = offset(Link.class, "next");
        storedCells = offset(StoredTerm.class, "cells");
        storedVariables = offset(StoredTerm.class, "variables");
        storedTangled = offset(StoredTerm.class, "tangled");
        clauseArguments = offset(Clause.class, "arguments");
        clauseRule = offset(Clause.class, "rule");
        clauseRepeats = offset(Clause.class, "repeats");
        clauseEntry = offset(Clause.class, "entry");
        clauseBirth = offset(Clause.class, "birth");
        clauseDeath = offset(Clause.class, "death");
        indexPositions = offset(index, "positions");
        indexDeep = offset(index, "deep");
        indexBuckets = offset(index, "buckets");
        indexUnkeyed = offset(index, "unkeyed");
        indexAbandoned = offset(index, "abandoned");
        mapKeys = offset(WordMap.class, "keys");
        mapValues = offset(WordMap.class, "values");
        wordCount = offset(Words.class, "size");
        wordItems = offset(Words.class, "items");
        occursCheck = offset(Database.class, "occursCheck");
        cyclesFail = offset(Database.class, "cyclesFail");
        checkedClauses = offset(Determinism.CheckedCall.class, "clauses");
        checkedCulprit = offset(Determinism.CheckedCall.class, "culprit");
        checkedFailed = offset(Determinism.CheckedCall.class, "failed");
        checkedExited = offset(Determinism.CheckedCall.class, "exited");
    }

    private int offset(Class<?> owner, String name) throws ReflectiveOperationException {
        return hotSpot.offset(owner.getDeclaredField(name));
    }
}
