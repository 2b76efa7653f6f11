package dev.hornbook.ide.shell;

/**
 * The services that the parts of one window share.
 *
 * @param disk the thread for files, on which reads and writes keep their order
 * @param quick the thread for work that must keep up with typing, such as colouring
 */
public record Shell(
        Actions actions,
        Dialogs dialogs,
        Notices notices,
        Picker picker,
        Overlay overlay,
        Appearance appearance,
        Background disk,
        Background quick) {
    public Choosers choosers() {
        return new Choosers(this);
    }
}
