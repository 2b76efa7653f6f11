package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.X;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Encoder.Binary.XOR;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.R14;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.database.ClauseCursor;
import dev.hornbook.engine.database.ClauseList;
import dev.hornbook.engine.interpret.Inspection;
import dev.hornbook.engine.interpret.TableClient;
import dev.hornbook.engine.machine.Stacks;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.Register;

/**
 * Writes the {@link Routines} that stand in for {@link TableClient}. They read the clauses and the indexes where Java keeps them, so
 * there is no copy that could be out of date. They take the steps of {@link ClauseList#select} and {@link ClauseCursor}, and so
 * find the same candidates. Java makes an index, looks into one for several arguments, and runs a rule that has no code.
 */
final class TableRoutines {
    /** The routines' own words. */
    private static final int DESCRIPTOR = 0;

    static final int RETRY = 1;
    static final int ARGUMENT_BYTES = 2;
    private static final int GENERATION = 3;
    private static final int CANDIDATE = 4;
    private static final int FOLLOWER = 5;
    private static final int KEY_BYTES = 6;
    private static final int MATCHED = 7;
    /** For each bound argument, its offset and its key: itself, its functor, or for a list, a float or a blob its tag. */
    private static final int KEYS = 8;

    /** Multiplying by this and shifting right divides by the header of a choice point. */
    private static final long SEVENTH = (1L << 34) / Stacks.CHOICE_HEADER + 1;

    private static final int SEVENTH_SHIFT = 34;

    private static final Register LINK = R12;
    private static final Register CLAUSE = R11;
    private static final Register CELLS = StoredRoutines.CELLS;
    private static final Register CHAIN = R14;
    static final Register LIST = R15;

    private final Emitter out;
    private final MachineLayout at;
    private final ObjectLayout fields;
    private final StoredRoutines stored;

    /** Whether it is written for an {@link Inspection}, whose registers hold a body too. */
    private final boolean inspects;

    private final int bodyBytes;

    /** With a choice point whose attachment is the candidate, and the follower found. */
    private final Mark withChoice = new Mark();

    private final Mark retryInJava = new Mark();

    TableRoutines(Emitter out, StoredRoutines stored, boolean inspects) {
        this.inspects = inspects;
        this.bodyBytes = inspects ? Long.BYTES : 0;
        this.out = out;
        this.at = out.at;
        this.fields = out.at.objects;
        this.stored = stored;
    }

    void write() {
        call();
        retry(StandIn.TABLE_RETRY);
    }

    private void call() {
        Mark java = new Mark();
        out.routines.begin(StandIn.TABLE_CALL, out);
        out.storeFirst();
        out.store(out.scratch(DESCRIPTOR), RAX);
        out.client(RDX);
        out.apply(SUBTRACT, RDX.plus(fields.tableCountdown), 1);
        out.jumpIf(NOT_GREATER, java);
        out.copy(out.scratch(RETRY), RDX.plus(fields.tableRetry));
        out.object(LIST, RDX.plus(fields.tableProcedure));
        out.move32(RAX, RDX.plus(fields.tableArity));
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(out.scratch(ARGUMENT_BYTES), RAX);
        search(java);
        out.at(java);
        out.move(RAX, out.scratch(DESCRIPTOR));
        out.loadFirst();
        out.jump(out.routines.leave);
    }

    /** Tries the first candidate of the procedure in {@link #LIST}, with X1 to X5 put away. */
    void search(Mark java) {
        Mark counted = new Mark();
        Mark none = new Mark();
        Mark several = new Mark();
        out.countCall(java);
        out.object(LIST, LIST.plus(fields.clauses));
        Mark complete = new Mark();
        out.object(RAX, LIST.plus(fields.listDeferred), complete);
        out.jump(counted);
        out.at(complete);
        out.copy(out.scratch(GENERATION), LIST.plus(fields.listGeneration));
        findKeys();
        narrow(none, counted);
        seek(CHAIN.plus(fields.chainFirst));
        out.test(LINK, LINK);
        out.jumpIf(EQUAL, none);
        findFollower();
        out.jumpIf(NOT_EQUAL, several);
        attempt(counted, false);
        out.at(several);
        if (at.references.cards() != 0) {
            push(counted);
            out.jump(withChoice);
        }
        out.at(counted);
        out.apply(SUBTRACT, at.inferences, 1);
        out.jump(java);
        out.at(none);
        out.loadFirst();
        out.backtrack();
    }

    /** Without a card table only Java can attach a link to a choice point. */
    void retry(StandIn client) {
        out.routines.begin(client, out);
        if (at.references.cards() == 0) {
            out.jump(out.routines.leave);
            return;
        }
        out.call(out.routines.restore);
        out.storeFirst();
        out.countCall(retryInJava);
        // A retry uses up time like a call, but is no inference.
        out.apply(SUBTRACT, at.inferences, 1);
        out.move32(RCX, at.b);
        out.apply32(SUBTRACT, RCX, StackRoutines.part(RDX, Stacks.CHOICE_PREVIOUS));
        out.address(RCX, RCX.timesEight(-Long.BYTES * (Stacks.CHOICE_HEADER + 1)));
        out.address(RAX, RCX.plus(-bodyBytes));
        out.store(out.scratch(ARGUMENT_BYTES), RAX);
        if (inspects) {
            out.copy(out.scratch(RETRY), StackRoutines.part(RDX, 0));
        }
        Mark fetched = new Mark();
        out.set(LINK, 0);
        Mark again = out.here();
        out.move(RAX, StackRoutines.saved(0));
        out.compare(LINK, RCX);
        out.jumpIf(EQUAL, fetched);
        out.store(X.plus(LINK, at.start), RAX);
        out.apply(ADD, LINK, Long.BYTES);
        out.apply(SUBTRACT, RDX, Long.BYTES);
        out.jump(again);
        out.at(fetched);
        out.shift(Shift.RIGHT, RAX, Word.TAG_BITS);
        out.store(out.scratch(GENERATION), RAX);
        findKeys();
        out.move32(RAX, at.b);
        out.object(LINK, attachment());
        findFollower();
        out.at(withChoice);
        attempt(retryInJava, true);
        out.at(retryInJava);
        StackRoutines.newestChoice(out, RDX);
        out.move(RAX, StackRoutines.part(RDX, 0));
        out.loadFirst();
        out.jump(out.routines.leave);
    }

    /** Dereferences the arguments in place. It keeps {@link #LIST}. */
    private void findKeys() {
        Register offset = R11;
        Register filled = R12;
        Mark unbound = new Mark();
        Mark keyed = new Mark();
        Mark next = new Mark();
        Mark test = new Mark();
        Mark tagged = new Mark();
        out.set(offset, 0);
        out.set(filled, 0);
        out.jump(test);
        Mark again = out.here();
        out.move(RAX, X.plus(offset, at.start));
        out.followInLine(RAX, unbound);
        out.store(X.plus(offset, at.start), RAX);
        out.testImmediate(RAX);
        out.jumpIf(EQUAL, keyed);
        out.testTag(RAX, Word.STRUCT);
        out.jumpIf(NOT_EQUAL, tagged);
        out.move(RAX, out.cell(RAX, Word.STRUCT, 0));
        out.jump(keyed);
        out.at(tagged);
        out.apply32(AND, RAX, Word.TAG_MASK);
        out.at(keyed);
        out.store(out.scratch(KEYS, filled), offset);
        out.store(out.scratch(KEYS + 1, filled), RAX);
        out.apply(ADD, filled, 2 * Long.BYTES);
        out.jump(next);
        out.at(unbound);
        out.store(X.plus(offset, at.start), RAX);
        out.at(next);
        out.apply(ADD, offset, Long.BYTES);
        out.at(test);
        out.compare(offset, out.scratch(ARGUMENT_BYTES));
        out.jumpIf(BELOW, again);
        out.store(out.scratch(KEY_BYTES), filled);
    }

    /** Finds the chain of the candidates by the index on the first bound argument. A bucket of one clause is settled at once. */
    private void narrow(Mark none, Mark java) {
        Register index = R11;
        Register key = R13;
        Mark found = new Mark();
        Mark keyed = new Mark();
        Mark bucket = new Mark();
        out.object(CHAIN, LIST.plus(fields.listAll));
        out.apply32(COMPARE, CHAIN.plus(fields.chainLive), ClauseList.FEW);
        out.jumpIf(NOT_GREATER, found);
        out.compare(out.scratch(KEY_BYTES), 0);
        out.jumpIf(EQUAL, found);
        out.move(key, out.scratch(KEYS + 1));
        out.compare(key, Word.FLOAT);
        out.jumpIf(EQUAL, java);
        out.compare(key, Word.BLOB);
        out.jumpIf(EQUAL, java);
        out.compare(key, Word.LIST);
        out.jumpIf(NOT_EQUAL, keyed);
        out.set(key, Names.CONS);
        out.at(keyed);
        findIndex(index, java);
        out.object(LIST, index.plus(fields.indexBuckets));
        lookUp(key, bucket);
        out.object(RAX, index.plus(fields.indexUnkeyed));
        out.at(bucket);
        out.move32(RCX, RAX.plus(ObjectLayout.CLASS));
        out.apply32(COMPARE, RCX, CHAIN.plus(ObjectLayout.CLASS));
        Mark chain = new Mark();
        out.jumpIf(EQUAL, chain);
        out.move(CLAUSE, RAX);
        mayMatch(none);
        enter(java, false);
        out.at(chain);
        out.move(CHAIN, RAX);
        out.apply32(COMPARE, CHAIN.plus(fields.chainLive), ClauseList.FEW);
        out.jumpIf(NOT_GREATER, found);
        out.compare(out.scratch(KEY_BYTES), 2 * Long.BYTES);
        out.jumpIf(NOT_EQUAL, java);
        out.testImmediate(key);
        out.jumpIf(NOT_EQUAL, java);
        out.at(found);
    }

    private void findIndex(Register index, Mark java) {
        out.move(RCX, out.scratch(KEYS));
        out.shift(Shift.RIGHT, RCX, Word.TAG_BITS);
        out.set(RDX, 1);
        out.shift(Shift.LEFT, RDX);
        out.object(RCX, LIST.plus(fields.listIndexes));
        out.set(RAX, -1);
        Mark again = out.here();
        out.apply(ADD, RAX, 1);
        out.checkIndex(RAX, RCX, java);
        out.object(index, out.objectAt(RCX, RAX));
        out.apply32(COMPARE, RDX, index.plus(fields.indexPositions));
        out.jumpIf(NOT_EQUAL, again);
        out.test8(index.plus(fields.indexDeep), 1);
        out.jumpIf(NOT_EQUAL, again);
        out.test8(index.plus(fields.indexAbandoned), 1);
        out.jumpIf(NOT_EQUAL, java);
    }

    /** Searches the {@link WordMap} in {@link #LIST} as it does itself. It goes to a mark with the value in RAX, or on here. */
    private void lookUp(Register key, Mark found) {
        Register keys = R12;
        Mark absent = new Mark();
        out.object(keys, LIST.plus(fields.mapKeys));
        out.object(LIST, LIST.plus(fields.mapValues));
        out.move(RDX, key);
        out.apply(AND, RDX, (int) ~WordMap.NEIGHBOURS);
        out.set(RAX, WordMap.SPREAD);
        out.multiply(RDX, RAX);
        out.move32(RCX, keys.plus(at.length));
        out.lowestBit(RCX, RCX);
        out.negate(RCX);
        out.shift(Shift.RIGHT, RDX);
        out.move32(RAX, key);
        out.apply32(AND, RAX, (int) WordMap.NEIGHBOURS);
        out.shift(Shift.RIGHT, RAX, Word.TAG_BITS);
        out.apply(XOR, RDX, RAX);
        out.move32(RCX, keys.plus(at.length));
        out.apply(SUBTRACT, RCX, 1);
        Mark again = out.here();
        out.object(RAX, out.objectAt(LIST, RDX), absent);
        out.compare(key, out.element(keys, RDX, 0));
        out.jumpIf(EQUAL, found);
        out.apply(ADD, RDX, 1);
        out.apply(AND, RDX, RCX);
        out.jump(again);
        out.at(absent);
    }

    /** Notes the clause of {@link #LINK} as the candidate, and the link of the next. The flags say whether there is none. */
    private void findFollower() {
        out.store(out.scratch(CANDIDATE), LINK);
        seek(LINK.plus(fields.linkNext));
        out.store(out.scratch(FOLLOWER), LINK);
        out.test(LINK, LINK);
    }

    /** Makes {@link #LINK} the first link, from the one in a field on, whose clause may match; or 0. */
    private void seek(Memory first) {
        Mark look = new Mark();
        Mark done = new Mark();
        Mark young = new Mark();
        out.object(LINK, first, done);
        out.jump(look);
        out.at(young);
        out.set(LINK, 0);
        out.jump(done);
        Mark skip = out.here();
        out.object(LINK, LINK.plus(fields.linkNext), done);
        out.at(look);
        out.object(CLAUSE, LINK.plus(fields.linkClause));
        out.move(RAX, out.scratch(GENERATION));
        out.compare(RAX, CLAUSE.plus(fields.clauseBirth));
        out.jumpIf(LESS, young);
        out.compare(RAX, CLAUSE.plus(fields.clauseDeath));
        out.jumpIf(NOT_LESS, skip);
        mayMatch(skip);
        out.at(done);
    }

    /** Compares the keys with the outermost symbols of {@link #CLAUSE}. */
    private void mayMatch(Mark different) {
        Register arguments = R14;
        Register left = R15;
        Mark done = new Mark();
        Mark tagged = new Mark();
        out.object(CELLS, CLAUSE.plus(fields.storedCells));
        out.move32(arguments, CLAUSE.plus(fields.clauseArguments));
        out.address(arguments, out.element(CELLS, arguments, 0));
        out.move(left, out.scratch(KEY_BYTES));
        Mark again = out.here();
        out.apply(SUBTRACT, left, 2 * Long.BYTES);
        out.jumpIf(NEGATIVE, done);
        out.move(RAX, out.scratch(KEYS, left));
        out.move(RAX, arguments.plus(RAX, 0));
        out.compare(RAX, out.scratch(KEYS + 1, left));
        out.jumpIf(EQUAL, again);
        out.testImmediate(RAX);
        out.jumpIf(EQUAL, different);
        out.testTag(RAX, Word.REF);
        out.jumpIf(EQUAL, again);
        out.testTag(RAX, Word.STRUCT);
        out.jumpIf(NOT_EQUAL, tagged);
        out.move(RAX, CELLS.plus(RCX, at.start));
        Mark compare = out.here();
        out.compare(RAX, out.scratch(KEYS + 1, left));
        out.jumpIf(EQUAL, again);
        out.jump(different);
        out.at(tagged);
        out.apply32(AND, RAX, Word.TAG_MASK);
        out.jump(compare);
        out.at(done);
    }

    /** Pushes the choice point of a call, as Java would before it had taken the candidate. */
    private void push(Mark java) {
        Register words = R14;
        Mark saved = new Mark();
        out.move(words, out.scratch(ARGUMENT_BYTES));
        out.shift(Shift.RIGHT, words, Word.TAG_BITS);
        out.apply(ADD, words, Stacks.CHOICE_HEADER + (inspects ? 2 : 1));
        out.move32(RAX, at.b);
        out.apply(ADD, RAX, words);
        out.move(RDX, out.stacked(Stacked.CHOICES));
        out.checkIndex(RAX, RDX, java);
        Memory place = attachment();
        out.checkIndex(RAX, RDX, java);
        out.move(LINK, out.scratch(CANDIDATE));
        out.storeObject(place, LINK);
        out.move(RAX, out.scratch(RETRY));
        out.move(RCX, words);
        out.call(out.routines.push);
        out.set(RCX, 0);
        out.move(words, out.scratch(ARGUMENT_BYTES));
        out.apply(ADD, words, bodyBytes);
        Mark again = out.here();
        out.compare(RCX, words);
        out.jumpIf(EQUAL, saved);
        out.copy(StackRoutines.saved(0), X.plus(RCX, at.start));
        out.apply(ADD, RCX, Long.BYTES);
        out.apply(SUBTRACT, RDX, Long.BYTES);
        out.jump(again);
        out.at(saved);
        out.move(RAX, out.scratch(GENERATION));
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(StackRoutines.saved(0), RAX);
    }

    /** The attachment of the choice point in RAX. It leaves the array in RDX, and the index in RAX. */
    private Memory attachment() {
        out.set(RDX, SEVENTH);
        out.multiply(RAX, RDX);
        out.shift(Shift.RIGHT, RAX, SEVENTH_SHIFT);
        out.object(RDX, at.attachments);
        return out.objectAt(RDX, RAX);
    }

    private void attempt(Mark java, boolean hasChoice) {
        out.move(CLAUSE, out.scratch(CANDIDATE));
        out.object(CLAUSE, CLAUSE.plus(fields.linkClause));
        enter(java, hasChoice);
    }

    /** Goes to the code of the rule in {@link #CLAUSE}, or unifies the fact. The bindings that it made before giving up are right. */
    private void enter(Mark java, boolean hasChoice) {
        Mark rule = new Mark();
        Mark failed = new Mark();
        out.test8(CLAUSE.plus(inspects ? fields.clauseDisguised : fields.clauseRule), 1);
        out.jumpIf(NOT_EQUAL, inspects ? java : rule);
        if (!inspects) {
            Mark repeats = new Mark();
            out.test8(CLAUSE.plus(fields.clauseRepeats), 1);
            out.jumpIf(NOT_EQUAL, repeats);
            Mark data = out.here();
            out.aside(repeats);
            out.object(RAX, at.database);
            out.test8(RAX.plus(fields.occursCheck), 1);
            out.jumpIf(NOT_EQUAL, rule);
            out.jump(data);
            out.back();
        }
        unifyArguments(java);
        if (inspects) {
            unifyBody(java);
        }
        if (hasChoice) {
            out.move(R13, RAX);
            advance();
            out.test(R13, R13);
            out.loadFirst();
        }
        out.jumpIf(EQUAL, failed);
        if (inspects) {
            handOver();
        }
        out.move(RAX, at.cp);
        out.dispatch();
        out.at(failed);
        out.backtrack();
        if (!inspects) {
            out.at(rule);
            enterRule(java, hasChoice);
        }
    }

    /** The flags say whether they have unified. */
    private void unifyArguments(Mark java) {
        out.test8(CLAUSE.plus(fields.storedTangled), 1);
        out.jumpIf(NOT_EQUAL, java);
        if (inspects) {
            out.store(out.scratch(MATCHED), CLAUSE);
        }
        out.object(CELLS, CLAUSE.plus(fields.storedCells));
        out.move32(RAX, CELLS.plus(at.length));
        out.compare(RAX, StoredRoutines.MAX_CELLS);
        out.jumpIf(ABOVE, java);
        out.apply(ADD, RAX, H);
        out.checkRoom(RAX, java);
        out.apply(ADD, CELLS, at.start);
        out.move32(RAX, CLAUSE.plus(fields.clauseArguments));
        out.address(StoredRoutines.PART, CELLS.element(RAX, 0));
        out.move(StoredRoutines.END, out.scratch(ARGUMENT_BYTES));
        out.apply(ADD, StoredRoutines.END, StoredRoutines.PART);
        out.address(StoredRoutines.OTHER, out.element(X, 0));
        out.move32(RAX, CLAUSE.plus(fields.storedVariables));
        stored.forget();
        out.call(stored.unifyCells);
        out.test(RAX, RAX);
        out.jumpIf(NEGATIVE, java);
    }

    /** Goes on from there. A rule starts with the word for its neck, the functor, the head and the body. */
    private void unifyBody(Mark java) {
        Mark done = new Mark();
        Mark fact = new Mark();
        out.jumpIf(EQUAL, done);
        out.move(CLAUSE, out.scratch(MATCHED));
        out.object(CELLS, CLAUSE.plus(fields.storedCells));
        out.apply(ADD, CELLS, at.start);
        out.put(out.scratch(KEYS), Names.TRUE);
        out.address(StoredRoutines.PART, out.scratch(KEYS));
        out.test8(CLAUSE.plus(fields.clauseRule), 1);
        out.jumpIf(EQUAL, fact);
        out.address(StoredRoutines.PART, CELLS.plus(3 * Long.BYTES));
        out.at(fact);
        out.address(StoredRoutines.END, StoredRoutines.PART.plus(Long.BYTES));
        out.move(RAX, out.scratch(ARGUMENT_BYTES));
        out.address(StoredRoutines.OTHER, X.plus(RAX, at.start));
        out.call(stored.unifyCells);
        out.test(RAX, RAX);
        out.jumpIf(NEGATIVE, java);
        out.at(done);
    }

    /** Gives Java the clause that has matched, if that is to be erased; else it goes on here. */
    private void handOver() {
        if (at.references.cards() != 0) {
            Mark read = new Mark();
            out.move(RAX, out.scratch(RETRY));
            out.client(RDX);
            out.move(RDX, RDX.plus(fields.afterInspection));
            out.test(RDX, RDX);
            out.jumpIf(EQUAL, read);
            out.move(CLAUSE, out.scratch(MATCHED));
            out.storeObject(at.found, CLAUSE);
            out.move(RAX, RDX);
            out.jump(out.routines.leave);
            out.at(read);
        }
    }

    private void enterRule(Mark java, boolean hasChoice) {
        out.move(R13, CLAUSE.plus(fields.clauseEntry));
        out.test(R13, R13);
        out.jumpIf(EQUAL, java);
        if (hasChoice) {
            StackRoutines.newestChoice(out, RDX);
        }
        out.move32(RAX, hasChoice ? StackRoutines.part(RDX, Stacks.CHOICE_PREVIOUS) : at.b);
        out.store32(at.b0, RAX);
        if (hasChoice) {
            advance();
        }
        out.move(RAX, R13);
        out.loadFirst();
        out.dispatch();
    }

    /** Attaches the follower to the choice point, or pops that. */
    private void advance() {
        Mark last = new Mark();
        Mark done = new Mark();
        out.move(LINK, out.scratch(FOLLOWER));
        out.test(LINK, LINK);
        out.jumpIf(EQUAL, last);
        out.move32(RAX, at.b);
        out.storeObject(attachment(), LINK);
        out.jump(done);
        out.at(last);
        out.call(out.routines.pop);
        out.at(done);
    }
}
