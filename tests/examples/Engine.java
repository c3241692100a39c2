import com.google.gson.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.uhighlight.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.QueryBuilder;

/**
 * Runs a few kinds of Elasticsearch request on Lucene. It reads {index, documents, searches, weight_matches}
 * and writes, for each search, its hits in order as [document number, the whole field highlighted].
 */
public class Engine {
    static Analyzer analyzer;

    public static void main(String[] arguments) throws IOException {
        JsonObject job = JsonParser.parseReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
            .getAsJsonObject();
        IndexSearcher searcher = index(job.getAsJsonObject("index"), job.getAsJsonArray("documents"));
        JsonArray answers = new JsonArray();
        for (JsonElement search : job.getAsJsonArray("searches")) {
            answers.add(search(searcher, search.getAsJsonObject(), job.get("weight_matches").getAsBoolean()));
        }
        System.out.write(answers.toString().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    static JsonObject at(JsonObject object, String... path) {
        for (String key : path) object = object.getAsJsonObject(key);
        return object;
    }

    static Analyzer analyzer(JsonObject index, String name) throws IOException {
        if (name.equals("whitespace")) return CustomAnalyzer.builder().withTokenizer(name).build();
        JsonObject parts = at(index, "settings", "analysis", "analyzer", name);
        CustomAnalyzer.Builder builder = CustomAnalyzer.builder().withTokenizer(parts.get("tokenizer").getAsString());
        for (JsonElement filter : parts.getAsJsonArray("filter")) {
            builder.addTokenFilter(filter.getAsString().replace("_", ""));  // Lucene's cjkWidth, in any case
        }
        return builder.build();
    }

    static IndexSearcher index(JsonObject index, JsonArray documents) throws IOException {
        Map<String, Analyzer> analyzers = new HashMap<>();
        Map<String, FieldType> types = new HashMap<>();
        for (String name : at(index, "mappings", "properties").keySet()) {
            JsonObject field = at(index, "mappings", "properties", name);
            analyzers.put(name, analyzer(index, field.get("analyzer").getAsString()));
            types.put(name, new FieldType(TextField.TYPE_STORED));
            if (new JsonPrimitive("freqs").equals(field.get("index_options"))) {
                types.get(name).setIndexOptions(IndexOptions.DOCS_AND_FREQS);
            }
        }
        analyzer = new PerFieldAnalyzerWrapper(analyzer(index, "whitespace"), analyzers);
        Directory directory = new ByteBuffersDirectory();
        try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
            for (JsonElement source : documents) {
                Document document = new Document();
                source.getAsJsonObject().asMap().forEach(
                    (name, value) -> document.add(new Field(name, value.getAsString(), types.get(name))));
                writer.addDocument(document);
            }
        }
        return new IndexSearcher(DirectoryReader.open(directory));
    }

    static Query query(JsonElement body) {
        String kind = body.getAsJsonObject().keySet().iterator().next();
        JsonObject parts = at(body.getAsJsonObject(), kind);
        if (kind.equals("bool")) {
            BooleanQuery.Builder builder = new BooleanQuery.Builder();
            for (String occur : parts.keySet()) {
                for (JsonElement clause : parts.getAsJsonArray(occur)) {
                    builder.add(query(clause), Occur.valueOf(occur.toUpperCase(Locale.ROOT)));
                }
            }
            return builder.build();
        }
        String field = parts.keySet().iterator().next();
        QueryBuilder builder = new QueryBuilder(analyzer);
        Query query = switch (kind) {
            case "match_phrase" -> builder.createPhraseQuery(field, parts.get(field).getAsString());
            case "match" -> builder.createBooleanQuery(field, at(parts, field).get("query").getAsString(),
                at(parts, field).get("operator").getAsString().equals("and") ? Occur.MUST : Occur.SHOULD);
            default -> throw new IllegalArgumentException("unknown kind of query: " + kind);
        };
        return query == null ? new MatchNoDocsQuery() : query;
    }

    static JsonArray search(IndexSearcher searcher, JsonObject body, boolean weightMatches) throws IOException {
        String field = at(body, "highlight", "fields").keySet().iterator().next();
        JsonElement marked = at(body, "highlight", "fields", field).get("highlight_query");
        UnifiedHighlighter highlighter = new UnifiedHighlighter(searcher, analyzer) {
            @Override
            protected Set<HighlightFlag> getFlags(String name) {
                Set<HighlightFlag> flags = super.getFlags(name);
                if (weightMatches) flags.add(HighlightFlag.WEIGHT_MATCHES);
                return flags;
            }
        };
        boolean escaped = new JsonPrimitive("html").equals(at(body, "highlight").get("encoder"));
        highlighter.setFormatter(new DefaultPassageFormatter("<em>", "</em>", "", escaped));
        highlighter.setBreakIterator(WholeBreakIterator::new);
        TopDocs top = searcher.search(query(body.get("query")), 1000);
        String[] fragments = highlighter.highlight(field, query(marked == null ? body.get("query") : marked), top);
        JsonArray hits = new JsonArray();
        for (int k = 0; k < fragments.length; k++) {
            hits.add(new Gson().toJsonTree(List.of(top.scoreDocs[k].doc, fragments[k])));
        }
        return hits;
    }
}
