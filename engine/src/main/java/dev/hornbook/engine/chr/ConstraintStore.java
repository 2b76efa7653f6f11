package dev.hornbook.engine.chr;

import dev.hornbook.engine.constraints.Attributes;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.PrologError;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;

/**
 * The constraints that one machine holds. All of it is on the heap and changed by trailed assignments, so backtracking
 * restores it and the collector frees it.
 *
 * <pre>
 *  a suspension   '$chr'(Id, Stored, Constraint, Key, History, hashes(Hash, ...))
 *  a store        store(Live, Stale, All, table(Bucket, ...), ...)          in a global variable
 *  an attribute   watch(Id, Room, Suspensions)
 *  a history      history(Room, table(Bucket, ...))                         or [] while it is empty
 * </pre>
 *
 * <p>Every list of suspensions has the newest first. A store has a hash table for each set of arguments by which a rule
 * looks for a partner. A variable is hashed by the id in its attribute, so the tables need no modes, and a suspension
 * moves to another bucket when one of its variables is bound. A removed suspension that is far down a list stays there,
 * stale, until enough have gathered to pay for building the lists anew.
 */
public final class ConstraintStore {
    static final String SUSPENSION = "$chr";
    static final int FIELDS = 6;
    public static final int STATE = 1;
    public static final int CONSTRAINT = 2;
    private static final int ID = 0;
    private static final int KEY = 3;
    private static final int HISTORY = 4;
    private static final int HASHES = 5;

    private static final int LIVE = 0;
    private static final int STALE = 1;
    public static final int ALL = 2;
    private static final int TABLES = 3;

    /** How far down a list a removal looks. */
    private static final int NEAR = 16;

    private static final int FIRST_BUCKETS = 8;
    private static final int HASHED_CELLS = 48;

    /** What a declaration says, and the global variable of its store. {@code watched} and {@code indexes} hold argument positions. */
    public record Declared(long key, int global, long module, String name, int rank, int[] watched, int[][] indexes) {}

    /** Whether {@code chr_trace/0} is on. */
    public boolean tracing;

    private final Machine m;
    private final Attributes attributes;
    private final WordMap<Declared> declarations;
    private final long chr;
    private final long suspensionFunctor;
    private final long table;
    private final long[] unhashed = new long[HASHED_CELLS];
    private long ids;

    public ConstraintStore(Machine machine, Attributes attributes, WordMap<Declared> declarations) {
        this.m = machine;
        this.attributes = attributes;
        this.declarations = declarations;
        chr = m.symbols.pin(m.symbols.atom("library(chr)"));
        table = m.symbols.pin(m.symbols.atom("table"));
        suspensionFunctor = Word.functor(m.symbols.pin(m.symbols.atom(SUSPENSION)), FIELDS);
    }

    /** Stores a constraint, and returns its suspension. */
    public long insert(long key, long constraint) {
        Declared type = declaredAs(key);
        int[][] indexes = type.indexes;
        long hashes = filled(indexes.length, Names.NIL);
        long suspension = m.newCompound(suspensionFunctor);
        int at = Word.arguments(suspension);
        m.heap[at + ID] = Word.ofInt(++ids);
        m.heap[at + STATE] = Names.TRUE;
        m.heap[at + CONSTRAINT] = constraint;
        m.heap[at + KEY] = key;
        m.heap[at + HISTORY] = Names.NIL;
        m.heap[at + HASHES] = hashes;
        for (int argument : type.watched) {
            watchAll(m.argument(constraint, argument), suspension);
        }
        long store = m.globals[type.global];
        if (store == Word.NONE) {
            store = rebuild(type, Names.NIL, FIRST_BUCKETS);
        } else if (indexes.length > 0 && number(store, LIVE) > width(m.argument(store, TABLES))) {
            store = rebuild(type, m.argument(store, ALL), 4 * width(m.argument(store, TABLES)));
        }
        add(store, LIVE, 1);
        push(cell(store, ALL), suspension);
        for (int i = 0; i < indexes.length; i++) {
            int hash = hash(constraint, indexes[i]);
            m.heap[cell(hashes, i)] = Word.ofInt(hash);
            push(bucket(m.argument(store, TABLES + i), hash), suspension);
        }
        return suspension;
    }

    public void remove(long suspension) {
        m.assign(cell(suspension, STATE), Names.FALSE);
        Declared type = declaredAs(m.argument(suspension, KEY));
        long store = m.globals[type.global];
        if (store == Word.NONE) {
            return;
        }
        boolean gone = unlink(cell(store, ALL), suspension, NEAR);
        long hashes = m.argument(suspension, HASHES);
        int indexes = type.indexes.length;
        for (int i = 0; i < indexes; i++) {
            gone &= unlink(bucket(m.argument(store, TABLES + i), (int) number(hashes, i)), suspension, NEAR);
        }
        add(store, LIVE, -1);
        if (!gone && add(store, STALE, 1) > number(store, LIVE) + NEAR) {
            rebuild(type, m.argument(store, ALL), Integer.highestOneBit((int)
                    Math.max(FIRST_BUCKETS, 2 * number(store, LIVE))));
        }
    }

    /** The store under a key, which is made now if there is none. */
    public long store(long key) {
        Declared type = declaredAs(key);
        return m.globals[type.global] == Word.NONE ? rebuild(type, Names.NIL, FIRST_BUCKETS) : m.globals[type.global];
    }

    /** A list of suspensions, among which are all that are stored under a key. */
    public long all(long key) {
        Declared type = declaredAs(key);
        long store = m.globals[type.global];
        return store == Word.NONE ? Names.NIL : m.argument(store, ALL);
    }

    /** A list of suspensions, among which are all whose indexed arguments are identical to those of {@code values}. */
    public long lookup(long key, int index, long values) {
        Declared type = declaredAs(key);
        long store = m.globals[type.global];
        if (store == Word.NONE) {
            return Names.NIL;
        }
        int hash = 0;
        for (int i = 0; i < width(values); i++) {
            hash = hash(hash, m.argument(values, i));
        }
        return m.heap[bucket(m.argument(store, TABLES + index), hash)];
    }

    /** Whether a rule has not yet fired on these suspensions. From now on it has: the newest of them remembers. */
    public boolean isFirstTime(long rule, long heads) {
        long newest = m.argument(heads, 0);
        long entry = filled(width(heads) + 1, rule);
        for (int i = 0; i < width(heads); i++) {
            long head = m.argument(heads, i);
            newest = number(head, ID) > number(newest, ID) ? head : newest;
            m.heap[cell(entry, i + 1)] = m.argument(head, ID);
        }
        long history = m.argument(newest, HISTORY);
        int hash = hash(0, entry);
        if (history != Names.NIL) {
            for (long rest = m.heap[bucket(m.argument(history, 1), hash)];
                    rest != Names.NIL;
                    rest = m.argument(rest, 1)) {
                int other = Word.address(m.argument(rest, 0));
                int own = Word.address(entry);
                int cells = width(entry) + 1;
                if (m.heap[other] == m.heap[own]
                        && Arrays.equals(m.heap, own, own + cells, m.heap, other, other + cells)) {
                    return false;
                }
            }
        }
        if (history == Names.NIL || add(history, 0, -1) < 0) {
            history = enlarged(history);
            m.assign(cell(newest, HISTORY), history);
        }
        push(bucket(m.argument(history, 1), hash), entry);
        return true;
    }

    /**
     * Brings the store up to date after a variable with this attribute was bound, and returns the suspensions to wake
     * as a list of {@code Module-Suspension}: constraint by constraint as declared, and the oldest first.
     */
    public long bound(long attribute, long value) {
        Words woken = stored(m.argument(attribute, 2));
        Words moved = stored(m.argument(attribute, 2));
        if (Word.isVar(value) && attributes.get(value, chr) != Word.NONE) {
            Words others = stored(m.argument(attributes.get(value, chr), 2));
            for (int i = 0; i < others.size(); i++) {
                woken.add(others.get(i));
            }
        }
        Words variables = m.walk.variables(value);
        for (int i = 0; i < variables.size(); i++) {
            watch(m.deref(variables.get(i)), moved);
        }
        for (int i = 0; i < moved.size(); i++) {
            rehash(moved.get(i));
        }
        Words goals = new Words();
        for (long suspension : sorted(
                woken,
                Comparator.<Long>comparingInt(each -> declared(each).rank)
                        .thenComparingLong(each -> number(each, ID)))) {
            goals.add(m.compound("-", declared(suspension).module, suspension));
        }
        return m.list(goals, Names.NIL);
    }

    /** The constraints that are stored under a key, the newest first. */
    public Words constraints(long key) {
        Words suspensions = stored(all(key));
        Words constraints = new Words();
        for (int i = 0; i < suspensions.size(); i++) {
            constraints.add(m.argument(suspensions.get(i), CONSTRAINT));
        }
        return constraints;
    }

    private void watchAll(long term, long suspension) {
        if (Word.isVar(term)) {
            watch(term, suspension);
        } else if (Word.isCompound(term) && !m.walk.isGround(term)) {
            Words variables = m.walk.variables(term);
            for (int i = 0; i < variables.size(); i++) {
                watch(variables.get(i), suspension);
            }
        }
    }

    /** Has a variable wake a new suspension. */
    private void watch(long variable, long suspension) {
        long attribute = attribute(variable);
        long list = m.argument(attribute, 2);
        if (list != Names.NIL && m.argument(list, 0) == suspension) {
            return;
        } else if (add(attribute, 1, -1) < 0) {
            Words live = stored(list);
            m.assign(cell(attribute, 1), Word.ofInt(live.size() + NEAR));
            m.assign(cell(attribute, 2), m.list(live, Names.NIL));
        }
        push(cell(attribute, 2), suspension);
    }

    /** Has a variable wake suspensions of any age. */
    private void watch(long variable, Words suspensions) {
        long attribute = attribute(variable);
        Words own = stored(m.argument(attribute, 2));
        Words merged = new Words();
        int next = 0;
        for (int i = 0; i < own.size(); i++) {
            for (; next < suspensions.size() && number(suspensions.get(next), ID) >= number(own.get(i), ID); next++) {
                if (suspensions.get(next) != own.get(i)) {
                    merged.add(suspensions.get(next));
                }
            }
            merged.add(own.get(i));
        }
        for (; next < suspensions.size(); next++) {
            merged.add(suspensions.get(next));
        }
        m.assign(cell(attribute, 2), m.list(merged, Names.NIL));
    }

    private long attribute(long variable) {
        long attribute = attributes.get(variable, chr);
        if (attribute == Word.NONE) {
            attribute = m.compound("watch", Word.ofInt(++ids), Word.ofInt(NEAR), Names.NIL);
            attributes.put(variable, chr, attribute);
        }
        return attribute;
    }

    /** A suspension that is in no bucket is a copy, made together with a copy of its variable. */
    private void rehash(long suspension) {
        Declared type = declaredAs(m.argument(suspension, KEY));
        long store = m.globals[type.global];
        long hashes = m.argument(suspension, HASHES);
        for (int i = 0; store != Word.NONE && i < type.indexes.length; i++) {
            long buckets = m.argument(store, TABLES + i);
            int old = (int) number(hashes, i);
            int hash = hash(m.argument(suspension, CONSTRAINT), type.indexes[i]);
            if (hash != old && unlink(bucket(buckets, old), suspension, Integer.MAX_VALUE)) {
                m.assign(cell(hashes, i), Word.ofInt(hash));
                int link = bucket(buckets, hash);
                while (m.heap[link] != Names.NIL && number(m.argument(m.heap[link], 0), ID) > number(suspension, ID)) {
                    link = cell(m.heap[link], 1);
                }
                push(link, suspension);
            }
        }
    }

    /** Makes a new store of those suspensions in a list that are still stored. */
    private long rebuild(Declared type, long list, int buckets) {
        Words live = stored(list);
        int indexes = type.indexes.length;
        // The debugger holds on to a store, so it stays the same term.
        long store =
                m.globals[type.global] == Word.NONE ? filled(TABLES + indexes, Word.ofInt(0)) : m.globals[type.global];
        m.assign(cell(store, STALE), Word.ofInt(0));
        m.assign(cell(store, LIVE), Word.ofInt(live.size()));
        m.assign(cell(store, ALL), m.list(live, Names.NIL));
        for (int i = 0; i < indexes; i++) {
            long made = filled(buckets, Names.NIL);
            m.assign(cell(store, TABLES + i), made);
            for (int j = live.size() - 1; j >= 0; j--) {
                push(bucket(made, (int) number(m.argument(live.get(j), HASHES), i)), live.get(j));
            }
        }
        m.assignGlobal(type.global, store);
        return store;
    }

    private long enlarged(long history) {
        int before = history == Names.NIL ? 0 : width(m.argument(history, 1));
        long buckets = filled(Math.max(1, 8 * before), Names.NIL);
        for (int i = 0; i < before; i++) {
            for (long rest = m.argument(m.argument(history, 1), i); rest != Names.NIL; rest = m.argument(rest, 1)) {
                push(bucket(buckets, hash(0, m.argument(rest, 0))), m.argument(rest, 0));
            }
        }
        return m.compound(table, Word.ofInt(2 * width(buckets) + 2), buckets);
    }

    private int hash(long constraint, int[] arguments) {
        int hash = 0;
        for (int argument : arguments) {
            hash = hash(hash, m.argument(constraint, argument));
        }
        return hash;
    }

    /** Mixes in the first cells of a term, breadth first, so that large and cyclic terms cost no more than small ones. */
    private int hash(int before, long term) {
        int hash = before;
        int count = 1;
        unhashed[0] = term;
        for (int next = 0; next < count; next++) {
            long word = unhashed[next];
            long own = word;
            if (Word.isCompound(word)) {
                own = m.functorOf(word);
                for (int i = 0; i < Word.arity(own) && count < HASHED_CELLS; i++) {
                    unhashed[count++] = m.argument(word, i);
                }
            } else if (Word.isVar(word)) {
                long attribute = attributes.get(word, chr);
                own = attribute == Word.NONE ? 0 : ~m.argument(attribute, 0);
            } else if (Word.tag(word) == Word.FLOAT) {
                own = Word.floatBits(m.heap, word);
            } else if (Word.tag(word) == Word.BLOB) {
                own = m.value(word).hashCode();
            }
            hash = (int) (((hash * 0x2545F4914F6CDD1DL + own) * 0x9E3779B97F4A7C15L) >>> 33);
        }
        return hash;
    }

    private boolean unlink(int start, long suspension, int most) {
        int link = start;
        for (int i = 0; i < most && m.heap[link] != Names.NIL; i++) {
            long list = m.heap[link];
            if (m.argument(list, 0) == suspension) {
                m.assign(link, m.argument(list, 1));
                return true;
            }
            link = cell(list, 1);
        }
        return false;
    }

    private void push(int link, long element) {
        m.assign(link, m.cons(element, m.heap[link]));
    }

    private Words stored(long list) {
        Words live = new Words();
        for (long rest = list; rest != Names.NIL; rest = m.argument(rest, 1)) {
            if (m.argument(m.argument(rest, 0), STATE) == Names.TRUE) {
                live.add(m.argument(rest, 0));
            }
        }
        return live;
    }

    private static Set<Long> sorted(Words words, Comparator<Long> order) {
        Set<Long> sorted = new TreeSet<>(order);
        for (int i = 0; i < words.size(); i++) {
            sorted.add(words.get(i));
        }
        return sorted;
    }

    private Declared declared(long suspension) {
        return declaredAs(m.argument(suspension, KEY));
    }

    private Declared declaredAs(long key) {
        Declared declared = declarations.get(key);
        if (declared == null) {
            throw PrologError.existence("chr_constraint", m.transfer.toTerm(key));
        }
        m.requireGlobal(declared.global);
        return declared;
    }

    private long filled(int width, long word) {
        if (width == 0) {
            return Names.NIL;
        }
        long compound = m.newCompound(Word.functor(table, width));
        Arrays.fill(m.heap, cell(compound, 0), cell(compound, width), word);
        return compound;
    }

    private long add(long compound, int field, int change) {
        long sum = number(compound, field) + change;
        m.assign(cell(compound, field), Word.ofInt(sum));
        return sum;
    }

    private int bucket(long buckets, int hash) {
        return cell(buckets, hash & (width(buckets) - 1));
    }

    private int width(long compound) {
        return Word.arity(m.functorOf(compound));
    }

    private long number(long compound, int field) {
        return Word.intValue(m.argument(compound, field));
    }

    private static int cell(long compound, int field) {
        return Word.arguments(compound) + field;
    }
}
