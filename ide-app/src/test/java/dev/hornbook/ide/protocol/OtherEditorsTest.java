package dev.hornbook.ide.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.ide.dap.DebugAdapter;
import dev.hornbook.ide.lsp.PrologServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherEditorsTest {
    @TempDir
    Path folder;

    private int number;

    @Test
    void theServerFollowsEditsInCrlfTextWithWideCharacters() throws Exception {
        Files.writeString(folder.resolve("b.pl"), ":- ensure_loaded(a).\nmain :- like(_, _).\n");
        String uri = Files.writeString(folder.resolve("a.pl"), "").toUri().toString();
        String document = "'textDocument':{'uri':'" + uri + "'}";
        try (Wire wire = new Wire(PrologServer::serve)) {
            call(wire, "initialize", "'rootUri':'" + folder.toUri() + "','capabilities':{}", "'renameProvider':true");
            wire.send(
                    "{'jsonrpc':'2.0','method':'textDocument/didOpen','params':{'textDocument':{'uri':'" + uri
                            + "','languageId':'prolog','version':1,'text':'like(a,b).\\r\\n/*😀*/ p(Lone):-like(a,b).\\r\\n'}}}");
            wire.await("publishDiagnostics", "Lone", "'start':{'line':1,'character':9}");
            call(
                    wire,
                    "textDocument/codeAction",
                    document
                            + ",'context':{'diagnostics':[]},'range':{'start':{'line':1,'character':0},'end':{'line':1,'character':0}}",
                    "quickfix",
                    "_");
            wire.send(
                    "{'jsonrpc':'2.0','method':'textDocument/didChange','params':{'textDocument':{'uri':'" + uri
                            + "','version':2},'contentChanges':[{'range':{'start':{'line':1,'character':9},'end':{'line':1,'character':13}},'text':'_'}]}}");
            wire.await("publishDiagnostics", "'diagnostics':[]", "'version':2");
            String onLike = document + ",'position':{'line':1,'character':15}";
            call(wire, "textDocument/definition", onLike, "'start':{'line':0,'character':0}");
            call(wire, "textDocument/references", onLike + ",'context':{'includeDeclaration':false}", "b.pl");
            call(wire, "textDocument/hover", onLike, "like");
            call(
                    wire,
                    "textDocument/codeAction",
                    document
                            + ",'context':{'diagnostics':[]},'range':{'start':{'line':1,'character':13},'end':{'line':1,'character':22}}",
                    "refactor.extract",
                    "Extract extracted/0");
            call(wire, "textDocument/completion", onLike, "'label':'like/2'");
            call(
                    wire,
                    "textDocument/signatureHelp",
                    document + ",'position':{'line':1,'character':20}",
                    "like(a, b)",
                    "'activeParameter':1");
            call(wire, "textDocument/rename", onLike + ",'newName':'love'", "b.pl", "'newText':'love'");
            call(
                    wire,
                    "textDocument/rename",
                    document + ",'position':{'line':1,'character':1},'newName':'x'",
                    "'error'");
            call(
                    wire,
                    "textDocument/formatting",
                    document + ",'options':{'tabSize':4,'insertSpaces':true}",
                    "like(a, b).\\r\\n");
            call(wire, "textDocument/documentSymbol", document, "p/1");
            call(wire, "workspace/symbol", "'query':'mai'", "main/0");
            call(wire, "textDocument/semanticTokens/full", document, "'data':[0,0,4,6,1,");
            // Whether the cancellation is in time or not, the request gets a reply and the next one its answer.
            wire.send("{'jsonrpc':'2.0','id':98,'method':'workspace/symbol','params':{'query':'mai'}}");
            wire.send("{'jsonrpc':'2.0','method':'$/cancelRequest','params':{'id':98}}");
            assertTrue(wire.await("'id':98").matches(".*('code':-32800|main/0).*"));
            call(wire, "textDocument/hover", onLike, "like");
            call(
                    wire,
                    "textDocument/foldingRange",
                    document,
                    "'code':-32601,'message':'Hornbook does not offer that.'}");
            wire.send("{'jsonrpc':'2.0','id':99,'method':'shutdown'}");
            wire.await("'id':99");
            wire.send("{'jsonrpc':'2.0','method':'exit'}");
            assertEquals(0, wire.status.get(30, TimeUnit.SECONDS));
        }
    }

    @Test
    void theAdapterStopsAtEachKindOfBreakpointAndStepsBothWays() throws Exception {
        String file = Files.writeString(
                        folder.resolve("a.pl"),
                        ":- dynamic seen/1.\r\np(L) :- member(X, [1, 2]),\r\n    X > 1, L = [X],\r\n    write(hi), assertz(seen(X)), catch(q, _, true).\r\nq :- throw(oops).\r\n")
                .toString()
                .replace("\\", "/");
        try (Wire wire = new Wire(DebugAdapter::serve)) {
            request(wire, "initialize", "'adapterID':'hornbook'", "'supportsStepBack':true");
            wire.await("'event':'initialized'");
            request(wire, "launch", "'program':'" + file + "x'", "'success':false", "no such file");
            request(wire, "launch", "'program':'" + file + "','goal':'p(L)'");
            request(
                    wire,
                    "setBreakpoints",
                    "'source':{'path':'" + file
                            + "'},'breakpoints':[{'line':3,'condition':'X == 2'},{'line':4,'column':5},{'line':2,'logMessage':'entered'},{'line':90}]",
                    "'verified':true",
                    "no such line");
            request(wire, "setFunctionBreakpoints", "'breakpoints':[{'name':'q/0'}]");
            request(wire, "setDataBreakpoints", "'breakpoints':[{'dataId':'seen/1'}]");
            request(wire, "setExceptionBreakpoints", "'filters':['exceptions']");
            request(wire, "configurationDone", "");
            wire.await("'output':'entered");
            wire.await("'reason':'breakpoint'");
            request(wire, "stackTrace", "'threadId':1", "'name':'call: 2>1'", "'line':3,'column':5", "'totalFrames':2");
            request(wire, "scopes", "'frameId':1", "'variablesReference':1");
            request(wire, "variables", "'variablesReference':1", "'name':'X','value':'2'");
            request(wire, "evaluate", "'expression':'Y is X * 21','frameId':1", "Y = 42");
            for (String move : List.of("stepBack", "stepIn", "next")) {
                request(wire, move, "'threadId':1");
                wire.await("'event':'stopped'");
            }
            request(wire, "stackTrace", "'threadId':1", "'name':'exit: 2>1'");
            for (String reason : List.of("breakpoint", "data breakpoint", "function breakpoint", "exception")) {
                request(wire, "continue", "'threadId':1");
                wire.await("'reason':'" + reason + "'");
            }
            wire.await("'category':'stdout','output':'hi'");
            request(wire, "continue", "'threadId':1");
            wire.await("L = [2].");
            wire.await("'exitCode':0");
            wire.await("'event':'terminated'");
            request(wire, "disconnect", "");
            assertEquals(0, wire.status.get(30, TimeUnit.SECONDS));
        }
    }

    private void call(Wire wire, String method, String parameters, String... wanted) throws Exception {
        wire.send("{'jsonrpc':'2.0','id':" + ++number + ",'method':'" + method + "','params':{" + parameters + "}}");
        assertHolds(wire.await("'id':" + number + ","), wanted);
    }

    private void request(Wire wire, String command, String arguments, String... wanted) throws Exception {
        wire.send("{'type':'request','seq':" + ++number + ",'command':'" + command + "','arguments':{" + arguments
                + "}}");
        assertHolds(
                wire.await("'request_seq':" + number + ","),
                wanted.length == 0 ? new String[] {"'success':true"} : wanted);
    }

    private static void assertHolds(String response, String... parts) {
        for (String part : parts) {
            assertTrue(response.contains(part), part + " in " + response);
        }
    }
}
