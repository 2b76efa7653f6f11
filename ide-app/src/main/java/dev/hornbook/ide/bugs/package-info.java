/** Find the Bug, and the questions about a wrong or missing answer. The search itself is the project model's. */
package dev.hornbook.ide.bugs;
