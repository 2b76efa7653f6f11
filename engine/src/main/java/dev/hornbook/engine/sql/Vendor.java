package dev.hornbook.engine.sql;

/** The databases whose ways this package knows. Any other gets plain JDBC. */
enum Vendor {
    SQLITE,
    POSTGRESQL,
    OTHER;

    static Vendor of(String url) {
        return url.startsWith("jdbc:sqlite:") ? SQLITE : url.startsWith("jdbc:postgresql:") ? POSTGRESQL : OTHER;
    }
}
