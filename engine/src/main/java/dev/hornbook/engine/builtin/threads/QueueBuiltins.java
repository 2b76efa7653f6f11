package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.List;

/** Message queues. A deadline is a time stamp or {@code none}; the outcome of a step is {@code done}, {@code late} or {@code again}. */
final class QueueBuiltins {
    private QueueBuiltins() {}

    @Builtin("$queue_create(+Alias, +Capacity, -Queue)")
    static boolean create(Call call) {
        Registry<MessageQueue> queues = Threads.of(call).queues;
        MessageQueue queue = new MessageQueue();
        queue.capacity = call.count(1);
        return call.unify(2, queues.name(queues.add(queue, Registry.alias(call, 0))));
    }

    @Builtin("message_queue_destroy(+Queue)")
    static void destroy(Call call) {
        Threads all = Threads.of(call);
        if (all.find(call, 0) != null) {
            throw PrologError.permission("destroy", "thread_message_queue", call.term(0));
        }
        MessageQueue queue = queue(call);
        all.queues.remove(queue);
        queue.destroy(call.m.program);
    }

    @Builtin("$queue_limit(+Queue, +Capacity)")
    static void limit(Call call) {
        MessageQueue queue = queue(call);
        queue.capacity = call.count(1);
        queue.senders.wakeAll();
    }

    @Builtin("$queue_put(+Queue, +Message, +Deadline, -Outcome)")
    static boolean put(Call call) {
        MessageQueue queue = queue(call);
        if (queue.isFull()) {
            return await(call, queue.senders);
        }
        queue.add(call.m, call.arg(1));
        return call.unifyAtom(3, "done");
    }

    @Builtin("$queue_take(+Queue, ?Message, +Deadline, -Outcome)")
    static boolean take(Call call) {
        MessageQueue queue = queue(call);
        return queue.find(call.m, call.arg(1), true) ? call.unifyAtom(3, "done") : await(call, queue.receivers);
    }

    @Builtin("thread_peek_message(+Queue, ?Message)")
    static boolean peek(Call call) {
        return queue(call).find(call.m, call.arg(1), false);
    }

    @Builtin("$queue_properties(?Queue, -Properties)")
    static Solutions properties(Call call) {
        Registry<MessageQueue> queues = Threads.of(call).queues;
        boolean any = call.isVar(0);
        return Solutions.of(any ? queues.all() : List.of(queue(call)), queue -> {
            List<Term> found = queues.properties(queue);
            found.add(new Compound("size", new Int(queue.messages.size())));
            if (queue.capacity > 0) {
                found.add(new Compound("max_size", new Int(queue.capacity)));
            }
            if (queue.receivers.size() > 0) {
                found.add(new Compound("waiting", new Int(queue.receivers.size())));
            }
            return (!any || call.unify(0, queues.name(queue))) && call.unify(1, Terms.list(found));
        });
    }

    private static boolean await(Call call, Waiters waiters) {
        long left = Waiters.timeLeft(call, 2);
        if (left > 0) {
            waiters.await(call, left);
        }
        return call.unifyAtom(3, left > 0 ? "again" : "late");
    }

    private static MessageQueue queue(Call call) {
        Threads all = Threads.of(call);
        PrologThread thread = all.find(call, 0);
        return thread != null ? thread.queue : all.queues.require(call, 0);
    }
}
