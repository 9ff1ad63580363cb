"""What a desktop does to a window, spoken in X11 itself: dropping a file on it, and announcing a screen's density."""

from contextlib import closing

from Xlib import X, Xatom, display
from Xlib.protocol import event


def set_screen_dpi(dpi):
    """As `xrdb` does for a desktop's scale setting."""
    with closing(display.Display()) as server:
        server.screen().root.change_property(Xatom.RESOURCE_MANAGER, Xatom.STRING, 8, b"Xft.dpi:\t%d\n" % dpi)
        server.sync()


def drop_file(path):
    """Drops the file on the editor's window, as a file manager does by the XDND protocol, version 5."""
    with closing(display.Display()) as server:
        atom = server.intern_atom
        root = server.screen().root
        (target,) = [each for each in root.query_tree().children
                     if each.get_full_property(atom("XdndAware"), X.AnyPropertyType)]
        source = root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
        for message, values in [("XdndEnter", [5 << 24, atom("text/uri-list"), 0, 0]),
                                ("XdndPosition", [0, 600 << 16 | 200, X.CurrentTime, atom("XdndActionCopy")]),
                                ("XdndDrop", [0, X.CurrentTime, 0, 0])]:
            target.send_event(event.ClientMessage(window=target, client_type=atom(message),
                                                  data=(32, [source.id, *values])))
        while True:
            asked = server.next_event()
            if asked.type == X.ClientMessage and asked.client_type == atom("XdndFinished"):
                return
            if asked.type == X.SelectionRequest:
                asked.requestor.change_property(asked.property, asked.target, 8, (path.as_uri() + "\r\n").encode())
                asked.requestor.send_event(event.SelectionNotify(
                    time=asked.time, requestor=asked.requestor, selection=asked.selection, target=asked.target,
                    property=asked.property))
