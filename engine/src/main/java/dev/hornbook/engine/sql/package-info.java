/** SQL over JDBC, with terms as values. Values always travel as parameters, and names are quoted. Knows no words. */
package dev.hornbook.engine.sql;
