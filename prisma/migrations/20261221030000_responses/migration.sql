CREATE TABLE "response_refs" (
  "id" TEXT NOT NULL,
  "user_id" INTEGER NOT NULL,
  "channel_key_id" INTEGER NOT NULL,
  "model" TEXT NOT NULL,
  "context_tokens" INTEGER NOT NULL,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "response_refs_pkey" PRIMARY KEY ("id", "user_id")
);

CREATE INDEX "response_refs_created_at_idx" ON "response_refs" ("created_at");
