package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import java.io.Reader;
import java.io.Writer;

/** Streams whose text comes from, or goes to, goals of library(prolog_stream). */
final class CallbackStreams {
    /** The Prolog side of one stream. {@code '$stream_supply'/2} leaves here what a read has asked for. */
    private static final class Callbacks {
        final SharedProgram program;
        final Term module;
        Term stream = Atom.NIL;
        String supplied = "";
        int taken;

        Callbacks(SharedProgram program, Term module) {
            this.program = program;
            this.module = module;
        }

        void run(Term event) {
            Machine m = program.running();
            Term goal = new Compound(
                    ":", new Atom("library(prolog_stream)"), new Compound("handled", event, module, stream));
            m.agent.once(m.transfer.toWord(goal), m.database.user);
        }
    }

    private CallbackStreams() {}

    @Builtin("$callback_stream(+Module, +Mode, -Stream)")
    static boolean open(Call call) {
        Callbacks callbacks = new Callbacks(call.m.program, call.term(0));
        PrologStream stream = call.name(1).equals("read")
                ? PrologStream.reading(reader(callbacks))
                : PrologStream.writing(writer(callbacks));
        stream.setEofAction(PrologStream.EofAction.EOF_CODE);
        callbacks.stream = call.env.streams.add(stream).term();
        return call.unify(2, callbacks.stream);
    }

    @Builtin("$stream_supply(+Request, +Text)")
    static void supply(Call call) {
        if (call.term(0) instanceof Opaque handle && handle.value() instanceof Callbacks callbacks) {
            callbacks.supplied = Texts.any(call, 1);
            callbacks.taken = 0;
        }
    }

    private static Reader reader(Callbacks callbacks) {
        return new Reader() {
            @Override
            public int read(char[] into, int at, int room) {
                if (callbacks.taken == callbacks.supplied.length()) {
                    callbacks.run(new Compound("read", new Opaque("request", callbacks)));
                }
                int count = Math.min(room, callbacks.supplied.length() - callbacks.taken);
                callbacks.supplied.getChars(callbacks.taken, callbacks.taken + count, into, at);
                callbacks.taken += count;
                return count == 0 ? -1 : count;
            }

            @Override
            public void close() {
                callbacks.run(new Atom("close"));
            }
        };
    }

    private static Writer writer(Callbacks callbacks) {
        return new Writer() {
            @Override
            public void write(char[] text, int at, int count) {
                if (count > 0) {
                    callbacks.run(new Compound("write", new Str(new String(text, at, count))));
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {
                callbacks.run(new Atom("close"));
            }
        };
    }
}
