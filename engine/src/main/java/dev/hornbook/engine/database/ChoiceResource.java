package dev.hornbook.engine.database;

/** The state of a choice point that must know when the choice point goes. */
public interface ChoiceResource {
    void close();
}
