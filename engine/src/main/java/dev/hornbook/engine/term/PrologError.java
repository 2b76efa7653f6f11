package dev.hornbook.engine.term;

/**
 * A Prolog exception on its way through Java code. The factories make the standard's {@code error(Formal, _)} terms;
 * the machine fills in the context with the predicate that raised it.
 */
public final class PrologError extends RuntimeException {
    /** Stands for the context until the machine knows it. No variable that was read or exported has this id. */
    private static final Var OPEN_CONTEXT = new Var("_", Long.MIN_VALUE);

    private final Term ball;

    public PrologError(Term ball) {
        super(null, null, false, false);
        this.ball = ball;
    }

    public Term ball() {
        return ball;
    }

    @Override
    public String getMessage() {
        return ball.toString();
    }

    /** Whether a part of a ball stands for a context that is still to be filled in. */
    public static boolean isOpen(Term context) {
        return context.equals(OPEN_CONTEXT);
    }

    public static PrologError of(Term formal) {
        return new PrologError(new Compound("error", formal, OPEN_CONTEXT));
    }

    /** An error with a sentence that says more than its formal part. */
    public static PrologError of(Term formal, String message) {
        return new PrologError(new Compound("error", formal, new Compound("context", OPEN_CONTEXT, new Atom(message))));
    }

    public static PrologError instantiation() {
        return of(new Atom("instantiation_error"));
    }

    public static PrologError uninstantiation(Term culprit) {
        return of(new Compound("uninstantiation_error", culprit));
    }

    public static PrologError type(String type, Term culprit) {
        return of(new Compound("type_error", new Atom(type), culprit));
    }

    public static PrologError domain(String domain, Term culprit) {
        return of(new Compound("domain_error", new Atom(domain), culprit));
    }

    public static PrologError existence(String kind, Term culprit) {
        return of(new Compound("existence_error", new Atom(kind), culprit));
    }

    public static PrologError permission(String action, String kind, Term culprit) {
        return of(new Compound("permission_error", new Atom(action), new Atom(kind), culprit));
    }

    public static PrologError representation(String limit) {
        return of(new Compound("representation_error", new Atom(limit)));
    }

    public static PrologError evaluation(String fault) {
        return of(new Compound("evaluation_error", new Atom(fault)));
    }

    public static PrologError resource(String resource) {
        return of(new Compound("resource_error", new Atom(resource)));
    }

    public static PrologError syntax(String fault) {
        return of(new Compound("syntax_error", new Atom(fault)));
    }
}
