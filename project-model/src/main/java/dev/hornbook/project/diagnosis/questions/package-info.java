/** Records what a goal did, and finds in that record the call that is at fault and where a value was made. It asks nobody itself. */
package dev.hornbook.project.diagnosis.questions;
