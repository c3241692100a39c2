CREATE TABLE "docs" (id jsonb PRIMARY KEY, terms_1 tsvector, edges_1 text);
CREATE INDEX ON "docs" USING gin (terms_1) WITH (gin_pending_list_limit = 256);
INSERT INTO docs VALUES ('1', '''产'':1 ''产品'':1 ''品'':1 ''品和'':1 ''和'':1 ''和服'':1 ''服'':1 ''服务'':1 ''务'':1', ' 产.sx 品.xe 和.se 服.sx 务.xe ');
INSERT INTO docs VALUES ('"b"', '''穿'':1 ''穿和'':1 ''和'':1 ''和服'':1 ''服'':1 ''服学'':1 ''学'':1 ''c'':1 ''c＋'':1', ' 穿.se 和.se 服.se 学.se . c.se 0u2b.se 0u2b.se ');
